"""A loaded vessel afloat: its attitude, righting levers and girder loads.

The way in is `loaded_ship.Loading`, from which `lever_curve` and `girder` work.
"""
