"""Closed triangle meshes: their tree, cuts, sections and booleans.

The way in is `mesh.Mesh`. `cutting` is the kernel that every floating figure comes from.
"""
