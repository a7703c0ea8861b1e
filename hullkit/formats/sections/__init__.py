"""Other programs' files of sections.

The way in is `section_file.read_components`.
"""
