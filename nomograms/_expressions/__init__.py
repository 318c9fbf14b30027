"""The one tree in which a formula is held as data, whoever wrote it.

A tree is parsed from a user's equation or a route's text, or traced from a NumPy function. It can
be evaluated, typeset, simplified for an explanation, or run on a live page.
"""
