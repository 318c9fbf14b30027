"""Stage 1: the text of an equation.

In go the text and the names that it may use. Out comes an `Equation`, a tree that can be
evaluated and typeset.
"""
