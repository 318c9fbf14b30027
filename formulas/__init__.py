"""Reinforced concrete relations as pure functions over NumPy arrays.

Import the module for a kind of section, as in ``from formulas import beam``. The top-level
modules hold the working-stress method of Luo Jigang, *Reinforced Concrete Design Charts* (1949),
but for `stress_block` and `bars`. Each other design method is a subpackage.

Every function names its source. "Derived" marks our own working, and "customary" a rule of
practice that is in none of our sources. A unit in brackets covers the arguments back to the last
semicolon. A dimension, such as [length] or [stress], stands for any consistent units, and a
[ratio] is a plain fraction, never a percentage.
"""

__all__: list[str] = []
