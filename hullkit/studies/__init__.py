"""What can be asked of a vessel: a file for each public function, named for it.

Each checks its arguments and calls the floors below. `rulings` sums up their verdicts.
"""
