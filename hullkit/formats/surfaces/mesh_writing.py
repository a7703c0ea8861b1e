"""Writing a hull's mesh, in metres."""

from pathlib import Path

import numpy as np

from hullkit.formats.surfaces.mesh_reading import STL_FACET
from hullkit.geometry.hull import Hull


def write_mesh(hull: Hull, path: Path) -> list[str]:
    """STL, OBJ or PLY, by the path's extension, in hull axes."""
    mesh = hull.mesh
    if path.suffix.lower() == ".stl":  # written here, since trimesh takes far longer to load than this to write
        facets = np.zeros(len(mesh.faces), STL_FACET)
        facets["normal"], facets["corners"] = mesh.normals, mesh.vertices[mesh.faces]
        corners = facets["corners"]  # in single precision, which may collapse a sliver
        facets = facets[(corners != corners[:, [1, 2, 0]]).any(axis=2).all(axis=1)]
        path.write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())
        return []
    import trimesh

    trimesh.Trimesh(mesh.vertices, mesh.faces, process=False).export(path)
    return []


def write_glb(hull: Hull, path: Path) -> list[str]:
    """glTF fixes y as up. The vertices stay in hull axes, and their node turns them upright."""
    import trimesh

    scene = trimesh.Scene()
    upright = np.array([[1.0, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]])
    body = trimesh.Trimesh(hull.mesh.vertices, hull.mesh.faces, process=False)
    scene.add_geometry(body, geom_name="hull", node_name="hull", transform=upright)
    path.write_bytes(scene.export(file_type="glb"))
    return []
