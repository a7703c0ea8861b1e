"""Hulls from a few numbers, and changes to a parent hull.

The ways in are `registry.FORMS`, `appendages.kinds`, and `parents` for scaling and shifting.
"""
