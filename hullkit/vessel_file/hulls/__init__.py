"""From the table [hull] to a hull.

The ways in are `main_hull` and `with_bodies`, in `whole_hull`.
"""
