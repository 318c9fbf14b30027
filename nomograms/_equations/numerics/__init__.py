"""Tools for functions that are known only by their values, which all the stages use.

In go a function over arrays and the ranges of its variables; out come samples, roots, splines,
and the parts that the function falls into.
"""
