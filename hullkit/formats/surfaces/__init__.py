"""Files of triangles, panels and surfaces.

The way in is `surface_file.read_surface`.
"""
