"""The round-bilge form: its section, its control net, and solving it for its coefficients.

The way in is `round_bilge.Monohull`.
"""
