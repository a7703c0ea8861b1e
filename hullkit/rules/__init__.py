"""Criteria and their verdicts; load lines and tonnage.

The ways in are `assessment.assessed`, `freeboard.freeboard` and `tonnage.tonnage`. The criteria are data, in `sets`.
"""
