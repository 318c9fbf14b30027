"""Where the scales stand: the page's parts, the order of the lines, and the search."""
