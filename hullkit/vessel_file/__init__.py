"""The vessel file: its keys, and making a hull and a vessel of them.

The ways in are `load_vessel`, `load_hull` and `make_hull`, in `loading`. `vessel_keys` lists every table.
"""
