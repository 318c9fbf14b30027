"""What a problem is, and how it is solved, judged and reported."""
