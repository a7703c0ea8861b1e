"""From the table [hull] to a hull.

The ways in are `hull_table.form_hull` and `hull_table.file_hull`.
"""
