"""What a hull is, and the meshes and surfaces that it is made of.

The way in is `hull.Hull`: its `bodies`, each a closed shape from `shapes`, and the `record` of how it was made.
"""
