"""Charts of results, as matplotlib figures. `axes` has what they share, and each other file one subject."""
