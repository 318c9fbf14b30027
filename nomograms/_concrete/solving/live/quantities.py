"""How the quantities of a member change with its loads, and with n."""

LOADS = ("M", "N", "V", "Mw", "q")
STRESSES = ("fc", "fs", "fsc", "fst", "v", "u")  # in a check, in proportion to the loads
STEEL = ("As", "Asc", "Asmin", "Asw", "Aswmin", "p", "pt")
SIZES = ("d", "h", "r", "side", "Dc")  # that a design may find
CAPACITIES = (("M", "Mr"), ("N", "P"))

# Only n·As matters. So a plate that is drawn for n0 serves for n, if each of its variables is
# multiplied by this power of n/n0.
POWERS_OF_N = {
    **dict.fromkeys(("p", "pc", "pt", "pr", "ps", "p1", "p2", "wd", "wt", "nus", "mus"), 1),
    **dict.fromkeys(("fs", "n"), -1),
}
