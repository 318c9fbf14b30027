"""The source lines of the working-stress plates."""

OUR_DERIVATION = "Working stress; our derivation, on the assumptions of Luo (1949)"


def luo(equations: str) -> str:
    """The source line of a plate that solves some of the book's equations."""
    plural = "s" if equations.count("(") > 1 else ""
    return f"Working stress; Luo (1949), equation{plural} {equations}"
