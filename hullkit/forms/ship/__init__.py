"""Ship forms of known kinds, each a small file of waterlines without dimensions, in `types`.

The ways in are `ship_form.ShipForm`, and `ship_type.measured_type` to make such a file of any hull.
"""
