"""What the plates cover between them, in kg and cm."""

N = (5.0, 25.0)  # the modular ratio
P = (0.002, 0.04)  # the steel ratio
B = (15.0, 200.0)
D = (6.0, 150.0)
M = (1e4, 2e7)
FC = (10.0, 150.0)
FS = (200.0, 2500.0)

DEFAULT_N = {"n": 15.0}
