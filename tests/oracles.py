"""Slow, plain methods that share no code with the package."""

import numpy as np
import trimesh
from scipy.optimize import brentq


def clip_polygon(polygon, up, level):
    """The part of a polygon, in any number of dimensions, where up . x < level (Sutherland and Hodgman)."""
    kept = []
    for a, b in zip(polygon, np.roll(polygon, -1, axis=0), strict=True):
        height_a, height_b = a @ up - level, b @ up - level
        if height_a < 0:
            kept.append(a)
        if (height_a < 0) != (height_b < 0):
            kept.append(a + (b - a) * height_a / (height_a - height_b))
    return np.array(kept).reshape(-1, len(up))


def area_and_centroid(polygon):
    following = np.roll(polygon, -1, axis=0)
    cross = polygon[:, 0] * following[:, 1] - following[:, 0] * polygon[:, 1]
    area = cross.sum() / 2
    return area, (cross @ (polygon + following) / (6 * area) if area else np.zeros(2))


def prism_gz(section, area, cog, heel):
    """GZ of a prism whose section (y, z) is immersed to a given area, with G at (y, z)."""
    section, angle = np.array(section, float), np.radians(heel)
    up, port = np.array([np.sin(angle), np.cos(angle)]), np.array([np.cos(angle), -np.sin(angle)])
    levels = section @ up
    level = brentq(
        lambda level: area_and_centroid(clip_polygon(section, up, level))[0] - area,
        min(levels),
        max(levels),
        xtol=1e-14,
    )
    return (cog - area_and_centroid(clip_polygon(section, up, level))[1]) @ port


def clip_mesh(triangles, axes, level):
    """Volume, its centre, wetted area, and the waterplane's area and moments, by clipping every triangle.

    The volume is summed as prisms up to the plane, and the waterplane as the shadow of the wet surface.
    """
    frame = np.array(axes)
    volume = wetted = 0.0
    moment, lid = np.zeros(3), np.zeros(5)
    for triangle in triangles @ frame.T - [0, 0, level]:
        wet = clip_polygon(triangle, np.array([0.0, 0, 1]), 0.0)
        for index in range(1, len(wet) - 1):
            corners = wet[[0, index, index + 1]]
            normal = np.cross(corners[1] - corners[0], corners[2] - corners[0]) / 2
            u, v, w = ((corners + np.roll(corners, 1, axis=0)) / 2).T  # edge midpoints integrate quadratics exactly
            wetted += np.linalg.norm(normal)
            volume += normal[2] * w.mean()
            moment += normal[2] * np.array([u * w, v * w, w * w / 2]).mean(axis=1)
            lid -= normal[2] * np.array([np.ones(3), u, v, u * u, v * v]).mean(axis=1)
    return volume, (moment / volume + [0, 0, level]) @ frame, wetted, lid


def as_trimesh(hull):
    return trimesh.Trimesh(hull.mesh.vertices, hull.mesh.faces, process=False)


def rectangle(y0, y1, z0, z1):
    return np.array([[y0, z0], [y1, z0], [y1, z1], [y0, z1]], dtype=float)


def centre_of(polygon, area, heel):
    """Of the part of a section that lies lowest at a heel."""
    up = np.array([np.sin(np.radians(heel)), np.cos(np.radians(heel))])
    levels = polygon @ up
    level = brentq(
        lambda at: area_and_centroid(clip_polygon(polygon, up, at))[0] - area,
        levels.min() + 1e-9,
        levels.max(),
        xtol=1e-14,
    )
    return area_and_centroid(clip_polygon(polygon, up, level))[1]


def lever(heel, g, area, section=None):
    b = centre_of(rectangle(-5, 5, 0, 6) if section is None else section, area, heel)
    return (g - b) @ [np.cos(np.radians(heel)), -np.sin(np.radians(heel))]


def open_edges(mesh):
    """How many edges are not matched by one that runs the other way. A closed mesh has none."""
    start, end = mesh.faces.ravel(), mesh.faces[:, [1, 2, 0]].ravel()
    edge = np.unique(np.minimum(start, end) * len(mesh.vertices) + np.maximum(start, end), return_inverse=True)[1]
    return np.count_nonzero(np.bincount(edge, weights=np.sign(end - start)))
