"""Other programs' files of sections.

Each reader gives `Sections`, which `section_file.checked_components` checks.
"""
