"""From the hull to what is cut: plates laid flat, moulds, and their nesting on stock.

The ways in are `plates.developed` and `moulds.moulds_of`.
"""
