"""Routes: the readings and formulas by which a person solves a whole problem from the book.

A route is data. It is printed, followed and measured from one declaration, and knows no concrete.
"""
