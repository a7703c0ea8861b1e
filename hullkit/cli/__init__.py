"""The `hullkit` command: parse, call, print.

The way in is `main.main`. `app` has what commands share, and each other file a family of them.
"""
