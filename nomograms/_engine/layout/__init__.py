"""Where the scales stand.

- What a layout is: `carriers`, `skeleton`, and the `plan` of a reading.
- Skeletons from steps: `forms`, by way of `determinants`, or of `uprights` with `sums`, `linear`
  and `networks`.
- What a layout costs: `cost`, from `geometry`, `slips` and `crowding`.
- The best layout: `search`, by `evolution` and then `fitting`.
- The room for it: `paper`, divided by `page`, `card` or `poster` to hold the `captions`.
"""
