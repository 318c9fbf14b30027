"""From a layout to ticks and curves. `engraver.py` is the way in, and `drawing.py` the outcome.

A scale is measured by an `arc_table`, and given ticks by `graduation` or `named_ticks`. The usual
graduation is the `cheapest_path` over round `intervals`, by their `interval_costs`.

Each `family` of a field is graduated in the same way, and that gives its `ruling`. `fields` traces
and clips the curves, and `thinning` leaves out the stretches that would crowd.

Ticks are chosen among *shown* values: those in the unit that is printed, and not the chart's own.
"""
