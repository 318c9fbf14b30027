"""Reinforced concrete, with a folder for each member. All values are in kg and cm."""
