"""Reading and writing tables and meshes.

The way in is `registry`, which names the reader and the writer of each extension; and `recognising.format_of`.
"""
