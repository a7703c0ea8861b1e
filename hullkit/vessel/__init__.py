"""What a hull carries: spaces, blocks, weights and loading conditions.

The way in is `ship.Ship`. `envelope` is all that is buoyant, to which `spaces` are clipped.
"""
