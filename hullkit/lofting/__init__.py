"""From a table of offsets to a surface, and back: lofting, fairing, and the offsets of a mesh.

The ways in are `loft.loft` and `fairing.faired_hull`.
"""
