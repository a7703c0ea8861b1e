"""Floating bodies.

The ways in are `table.hydrostatic_table`, and `righting` for levers, which stand on `solver`.
"""
