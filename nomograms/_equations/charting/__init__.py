"""Stage 5: the chart.

In go a `Study` and the forms of its relation. Each form is declared as a `Chart` and laid
out, and out comes the `Attempt` that reads best, or advice on why none will do.
"""
