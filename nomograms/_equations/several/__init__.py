"""Stage 6: several equations on one sheet.

In goes a `Description` with more than one equation. Each passes through the earlier stages as if
it stood alone, and out comes one `Attempt` in which they share what scales they can.
"""
