"""Charts of results, a subject to a file.

Those of a build are values of `chart`, which `chart_svg` draws. Polar charts, and those that a user may ask for as PNG
or PDF, are matplotlib's figures.
"""
