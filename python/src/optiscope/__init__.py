"""See how an optimization algorithm works, in a notebook.

    figure = optiscope.show("max 3x + 2y; x + y <= 4; x <= 3", method="simplex")

The solvers run in the browser. Python only says what to show, and hears what came of it.
"""

from ._figure import Figure
from ._show import show

__all__ = ["Figure", "show"]
