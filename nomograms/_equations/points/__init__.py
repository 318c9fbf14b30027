"""Stage 7: a sum as rows of points.

In go the studies of one or more equations. `score.py` finds the sum that their results depend on,
`rows.py` cuts it into rows, and `declaration.py` makes the chart.
"""
