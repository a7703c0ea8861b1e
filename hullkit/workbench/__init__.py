"""The page in which a vessel is shaped and loaded, and the server behind it."""
