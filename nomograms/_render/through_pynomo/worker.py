"""The script that calls PyNomo: from order.json to sheet.pdf and crossings.json.

Our layout must stand, so each scale goes to PyNomo as the third row of a determinant (its block of
type 9), with all transformations off and two unseen rows to fill the block. A worked line is such
a block too: PyNomo draws it through two given points, and finds where it crosses the third row.
"""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pyx
from pynomo.nomographer import Nomographer

_MOST_STRETCH = 1.06
_NUMBER_CM = 0.39  # from the foot of a tick
_FILLER = [[0.0, 0.0], [1.0, 1.0]]


def _unseen(points: Sequence[Sequence[float]], last: int = 1) -> dict[str, Any]:
    """A row of PyNomo's determinant: the polyline, from 0 to `last`, with nothing drawn."""

    def coordinate(u: float, axis: int) -> float:
        place = u * (len(points) - 1) / last
        index = min(max(int(place), 0), len(points) - 2)
        start, stop = points[index][axis], points[index + 1][axis]
        return start + (place - index) * (stop - start)

    return {
        "u_min": 0.0,
        "u_max": float(last),
        "f": lambda u: coordinate(u, 0),
        "g": lambda u: coordinate(u, 1),
        "h": lambda u: 1.0,
        "scale_type": "general",
        "ticker_func": lambda **_: ([], []),
        "make_default_main_line": False,
    }


def _scale(scale: dict[str, Any], zoom: float) -> dict[str, Any]:
    numbers, widths = dict(scale["numbers"]), pyx.style.linewidth
    row = _unseen(scale["points"], scale["last"])

    # PyNomo works out the places and the turns, but its default for this hook fails.
    def draw_numbers(c: Any, **worked_out: Any) -> None:  # it names the canvas `c`
        columns = (worked_out[name] for name in ("texts", "dx_units", "dy_units", "text_attrs"))
        for tick, dx, dy, style in zip(*columns, strict=True):
            foot, normal = complex(row["f"](tick), row["g"](tick)), complex(dy, -dx)
            at = foot + _NUMBER_CM * zoom * normal
            c.text(at.real, at.imag, numbers[tick], style["all"])

    return row | {
        "ticker_func": lambda **_: (scale["ticks"], [list(numbers)]),
        "make_default_main_line": True,
        "turn_relative": True,
        "tick_side": scale["side"],
        "tick_lenghts": scale["lengths"],
        "tick_linewidths": [widths.normal, widths.normal, widths.thin, widths.thin],
        "text_draw_func": draw_numbers,
        "text_sizes": [pyx.text.size.normalsize],
    }


def _block(row: dict[str, Any], values: Sequence[Any] = ()) -> dict[str, Any]:
    return {
        "block_type": "type_9",
        "ignore_transforms": True,
        "f1_params": _unseen(_FILLER),
        "f2_params": _unseen(_FILLER),
        "f3_params": row,
        "isopleth_values": list(values),
    }


def _paint(canvas: Any, shape: dict[str, Any]) -> None:
    steps = []
    for first, *rest in shape["lines"]:
        steps += [pyx.path.moveto(*first), *(pyx.path.lineto(*point) for point in rest)]
        if first == rest[-1]:
            steps.append(pyx.path.closepath())
    style = [pyx.color.gray(shape["grey"])]
    if "width" not in shape:
        canvas.fill(pyx.path.path(*steps), style)
        return
    style += [pyx.style.linewidth(shape["width"] * pyx.unit.t_cm), pyx.style.miterlimit(2)]
    if shape["dash"]:
        # PyX counts a dash in widths of its line.
        style.append(pyx.style.dash([length / shape["width"] for length in shape["dash"]]))
    canvas.stroke(pyx.path.path(*steps), style)


def _letter(canvas: Any, piece: dict[str, Any], number_scale: float) -> None:
    """Squeezed, or stretched a little, to the width that our own type would have."""
    box = pyx.text.text(0, 0, piece["source"])
    size = piece["scale"] / number_scale
    across = min(piece["width"] / (pyx.unit.tocm(box.width) or 1), _MOST_STRETCH * size)
    canvas.insert(box, [pyx.trafo.scale(across, size).translated(*piece["at"])])


def main() -> None:
    order = json.loads(Path("order.json").read_text())
    zoom = order["zoom"]
    pyx.unit.set(wscale=zoom**0.7, xscale=order["number_scale"])
    pyx.text.set(pyx.text.LatexEngine, cmd=["latex", "-no-shell-escape"], pyxgraphics=False)
    pyx.text.preamble(r"\usepackage{amsmath}\frenchspacing")

    def finish(canvas: Any) -> None:
        for shape in order["shapes"]:
            if shape["lines"]:
                _paint(canvas, shape)
        for piece in order["words"]:
            _letter(canvas, piece, order["number_scale"])

    solved = []
    for line in order["lines"]:
        start, stop = map(tuple, line["through"])
        solved.append(_block(_unseen(line["target"]), [[start, stop, "x"]]))
    style = {"color": "Black", "linestyle": "dashed", "linewidth": "normal"}
    drawn = Nomographer(
        {
            "filename": [],  # its own file would be cropped to the ink
            "transformations": [],
            "block_params": solved + [_block(_scale(scale, zoom)) for scale in order["scales"]],
            "isopleth_params": [style | {"circle_size": 0.07 * zoom}],
            "post_func": finish,
        }
    )
    paper = pyx.document.paperformat(*(side * pyx.unit.t_cm for side in order["paper"]))
    page = pyx.document.page(drawn.canvas, paperformat=paper, centered=False)
    pyx.document.document([page]).writePDFfile("sheet.pdf")
    # PyNomo puts each solution in the place of its "x".
    crossings = [block["isopleth_values"][0][2] for block in solved]
    Path("crossings.json").write_text(json.dumps(crossings))


if __name__ == "__main__":
    main()
