"""Stage 4: the forms that a relation can take.

In goes a `Relation`. Out come batches of `Form`s, the plainest first: sums, products,
determinants, fits and networks. `search.py` sets their order.
"""
