"""Plates and moulds on paper and for the cutter: at full size, nested, tiled, and on the shell."""
