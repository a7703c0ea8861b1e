"""Exported files, the booklet and the built package.

The ways in are `package.build` and `exporting.export`.
"""
