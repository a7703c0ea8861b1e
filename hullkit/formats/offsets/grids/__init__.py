"""Tables that cross stations with waterlines, buttocks and named lines.

The ways in are `grid_blocks.find_blocks`, and then `grid_layout.grid_offsets`.
"""
