"""The layouts of an offset table: what its cells mean.

The way in is `offset_table.table_offsets`.
"""
