"""From a layout to ticks and curves."""
