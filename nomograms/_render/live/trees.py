"""Expression trees as data, for arithmetic.js."""

import math
from typing import Any, TypeAlias

from nomograms._expressions.tracing import tree_of
from nomograms._expressions.tree import Expression

# A variable's name, a number, or an operation followed by its operands.
PageTree: TypeAlias = str | float | tuple[Any, ...]


def page_tree(source: Any) -> PageTree:
    """Of an expression, or of what a traced function returned."""
    node = source if isinstance(source, Expression) else tree_of(source)
    if node.kind == "variable":
        return node.name
    if node.kind not in ("number", "constant"):
        return node.kind, *map(page_tree, node.operands)
    if math.isfinite(node.value):
        return node.value
    # JSON has neither NaN nor infinity, so they are written as 0/0 and ±1/0.
    return "/", 0.0 if math.isnan(node.value) else math.copysign(1, node.value), 0.0
