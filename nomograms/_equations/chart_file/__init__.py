"""Stage 2: the chart file.

In goes a TOML file, or the same keys from Python. Out comes a `Description`, in which every value
has been checked.
"""
