"""B-spline surfaces: their bases, patches and meshes.

The way in is `surface.Surface`, and `tessellation.tessellate` to make a mesh of one.
"""
