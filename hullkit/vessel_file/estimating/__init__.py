"""The weight list of a vessel whose file asks for an estimate, with the power that sizes its engines.

The way in is `estimated.estimated`.
"""
