"""Sweeps and optimisation over whole vessels.

The ways in are `sweeping.sweep` and `optimizing.optimize`. Both judge a `candidate` of a `problem`.
"""
