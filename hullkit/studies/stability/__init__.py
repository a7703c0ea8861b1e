"""Studies of a vessel's stability: a file for each public function, named for it."""
