"""First dimensions, and concept-level scantlings, weights and cost.

Each file is one subject's formulas. `first_dimensions` needs no hull.
"""
