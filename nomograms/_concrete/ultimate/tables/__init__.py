"""Computed equivalents of the ten tables of Xu and Xu (1953)."""
