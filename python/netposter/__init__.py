"""Turns a network into a finished figure.

    figure = netposter.draw(graph, color_by="club")
    figure.save("clubs.pdf", "clubs.png")

The module runs the `netposter` command that was installed with it, so both produce the same figures.
"""

from netposter._errors import Error, Warning
from netposter._figure import Figure, draw
from netposter._layout import layout

__all__ = ["Error", "Figure", "Warning", "draw", "layout"]
