"""Stage 3: the relation over its ranges.

In go an equation or a Python function, and the ranges. Out comes a `Study`, whose `Relation`
is known to give one finite result, or else a refusal that says where it fails.
"""
