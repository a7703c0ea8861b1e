"""Cells of text, from delimited or aligned text and from workbooks; and workbooks of results.

The ways in are `table_file.read_sheets`, and `record_table.records` for lists of weights, tanks or engines.
"""
