"""Resistance and propulsion.

The ways in are `resistance.resistance` and `propulsion.propulsion`, which take `figures.Figures`.
"""
