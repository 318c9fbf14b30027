"""A chapter of plates."""

from typing import NamedTuple


class Group(NamedTuple):
    """The names of its plates start with its own."""

    number: int  # its place in the atlas
    name: str
    title: str
    luo_charts: str = ""  # the numbers of the charts on its subject in Luo (1949)
    module: str = "plates"  # in its member's folder, with the PLATES in order
