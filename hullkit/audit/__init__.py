"""The findings of `hullkit check`.

`typing_errors`, `shape`, `volumes` and `stated_table` each give `findings.Finding`s.
"""
