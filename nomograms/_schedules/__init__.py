"""Solving a schedule: a table with a section in each row."""
