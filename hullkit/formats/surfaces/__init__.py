"""Files of triangles, panels and surfaces.

Each reader gives `Triangles`, which `surface_file.placed_surface` closes; or `Curves`, where there is no surface.
"""
