"""What a chart declares: its variables, terms, steps and domain."""
