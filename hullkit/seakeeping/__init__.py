"""Motions in waves, at zero speed and in deep water.

The way in is `rigid_body.equations`; `irregular_sea` turns its responses into statistics.
"""
