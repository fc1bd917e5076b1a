"""`draw` and the figure that it returns."""

from __future__ import annotations

import base64
import html
import json
import os
import struct
from functools import cached_property
from pathlib import Path
from typing import Any

from netposter._errors import Error
from netposter._job import Job
from netposter._request import prepare

# A figure's longer side in a notebook, in CSS pixels. It is painted at twice that, for dense screens.
SCREEN_SIDE = 700
DENSITY = 2


def draw(network: Any, *, nodes: Any = None, pos: Any = None, **keywords: Any) -> Figure:
    """Draws a network.

    Args:
        network: A NetworkX or igraph graph; a pandas or polars frame of edges; a square frame, NumPy array or SciPy
            sparse matrix; a list of pairs; or the path of a file. A list of graphs, frames or paths gives panels.
        nodes: A frame of node attributes, or the path of such a table.
        pos: Positions, as `{node: (x, y)}` with y pointing up.
        **keywords: The long flags of `netposter render`, with `_`: `color_by="club"`, `gray=True`,
            `where=["degree>=2"]`, `set={"edges.curve": 0.1}`. A channel, such as `color_by`, also takes a mapping or a
            pandas Series of values by node. None leaves a keyword at its default.

    Raises:
        Error: For invalid data, or an invalid keyword, attribute or id.
    """
    return Figure(prepare("render", network, nodes, pos, keywords)[0])


class Figure:
    """The result of `draw`. It displays in a notebook, and is laid out when it is displayed, saved or read."""

    __module__ = "netposter"

    def __init__(self, job: Job) -> None:
        self._job = job
        self._is_laid_out = False
        if job.has("explain") or job.has("surprise"):
            self._lay_out()
        else:
            job.check()

    def save(self, *paths: str | os.PathLike[str]) -> None:
        """Writes each file in the format of its extension, from one layout. A failure leaves existing files intact.

        Raises:
            Error: For a failed write; and, once the files are written, if `check=True` finds a problem.
        """
        if not paths or not all(isinstance(path, (str, os.PathLike)) for path in paths):
            raise Error("save() takes file paths", 'write it as save("figure.pdf", "figure.png")')
        self._job.run([f"--output={Path(path).expanduser().absolute()}" for path in paths])
        self._is_laid_out = True

    @cached_property
    def scene(self) -> dict[str, Any]:
        """What was drawn: `page`, `nodes`, `edges`, `labels`, `legend` and so on, in millimetres."""
        scene: dict[str, Any] = json.loads(self._scene_json)
        return scene

    @cached_property
    def report(self) -> dict[str, Any]:
        """The legibility report: `passed`, `criteria`, `decisions`, `methods` and so on."""
        report: dict[str, Any] = json.loads(self._job.read("report.json"))
        self._is_laid_out = True
        return report

    @property
    def warnings(self) -> list[str]:
        """What was skipped, repaired or guessed."""
        if not self._is_laid_out:
            self._lay_out()
        return list(self._job.warnings)

    def html(self) -> str:
        """The interactive viewer, as a complete HTML page. In a notebook it displays in an iframe."""
        return _Page(self._job.read("viewer.html").decode())

    def __repr__(self) -> str:
        return "<netposter.Figure>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, dict[str, int]]]:
        width, height = _size_of(self._preview)
        scale = min(1, SCREEN_SIDE / max(width, height))
        shown = {"width": round(width * scale), "height": round(height * scale)}
        return {"image/png": base64.b64encode(self._preview).decode()}, {"image/png": shown}

    @cached_property
    def _scene_json(self) -> bytes:
        return self._job.read("scene.json")

    def _lay_out(self) -> bytes:
        scene = self._scene_json
        self._is_laid_out = True
        return scene

    @cached_property
    def _preview(self) -> bytes:
        page = _page_of(self._lay_out())
        shown = page.get("crop") or {"width": page["width_mm"], "height": page["height_mm"]}
        dpi = SCREEN_SIDE * DENSITY * 25.4 / max(shown["width"], shown["height"])
        if dpi < page["dpi"]:
            png = self._job.read("preview.png", [f"--set=page.dpi={dpi:.3f}"], is_preview=True)
            # A page that is sized in pixels is another figure at another resolution.
            if abs(max(_size_of(png)) - SCREEN_SIDE * DENSITY) <= DENSITY:
                return png
        return self._job.read("preview.png", is_preview=True)


class _Page(str):
    def __repr__(self) -> str:
        return f"<netposter viewer, {len(self):,} characters>"

    def _repr_html_(self) -> str:
        # The sandbox keeps the viewer's script away from the notebook.
        return (
            f'<div><iframe title="Network viewer" sandbox="allow-scripts" allow="clipboard-write" '
            f'style="width:100%;height:{SCREEN_SIDE}px;border:0" srcdoc="{html.escape(self)}"></iframe></div>'
        )


def _page_of(scene: bytes) -> dict[str, Any]:
    """Parsing a large scene whole would take seconds."""
    start = scene.index(b"{", scene.index(b'"page"'))
    page: dict[str, Any] = json.JSONDecoder().raw_decode(scene[start : start + 4096].decode(errors="ignore"))[0]
    return page


def _size_of(png: bytes) -> tuple[int, int]:
    width, height = struct.unpack_from(">II", png, 16)
    return width, height
