"""Tables that list points: one to a row, one to a cell, or counted section by section.

The way in is `points_layout.listed_offsets`.
"""
