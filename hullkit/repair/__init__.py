"""From any heap of triangles to a closed mesh, with every step reported.

The way in is `mending.repaired`.
"""
