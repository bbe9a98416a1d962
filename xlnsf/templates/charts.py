"""Native charts."""

from typing import Any

from xlnsf.templates import styles
from xlnsf.templates.layout import LINE, Chart, Series, Sheet

_FONT = {"name": "Calibri", "size": 9, "bold": False}
_GRID = {"visible": True, "line": {"color": "#E3E3E3", "width": 0.5}}


def draw(book: Any, page: Any, sheet: Sheet) -> None:
    full_width = sum(int(width * 7 + 5) for width in sheet.widths) - 4  # pixels
    for (_, top, place, bottom, count), chart in sheet.charts:
        drawn = book.add_chart({"type": "scatter" if chart.kind == "depth" else chart.kind})
        for series, colour in zip(chart.series, styles.SERIES, strict=False):
            name, x, y = (sheet.layout.resolved(text, "") for text in series[:3])
            is_reference = name != series.name
            cells = {"name": "=" + name if is_reference else name, "categories": "=" + x, "values": "=" + y}
            drawn.add_series(cells | _look(chart, series, colour))
        _label(drawn, chart)
        drawn.set_size({"width": full_width // count - 4, "height": (bottom - top + 1) * (LINE + 0.75) * 4 / 3 - 10})
        position = {"x_offset": 2 + place * (full_width // count), "y_offset": 5, "description": chart.title}
        page.insert_chart(top - 1, 0, drawn, position)


def _look(chart: Chart, series: Series, colour: str) -> dict[str, Any]:
    if chart.kind != "depth":
        return {"fill": {"color": colour}, "gap": 70}
    if series.look == "points":
        return {"marker": {"type": "circle", "size": 7, "fill": {"color": colour}, "border": {"color": colour}}}
    line = {"color": colour, "width": 1.25, "dash_type": "dash"} if series.look == "dashed" else {"color": colour}
    return {"line": {"width": 1.75} | line, "marker": {"type": "none"}}


def _label(drawn: Any, chart: Chart) -> None:
    x, y = ({"name": name, "name_font": _FONT, "num_font": _FONT} for name in (chart.x_title, chart.y_title))
    values: dict[str, Any] = {"major_gridlines": _GRID, "num_format": "General"}
    if chart.kind == "depth":
        drawn.set_x_axis(x | values)
        drawn.set_y_axis(y | values | {"reverse": True, "min": 0, "label_position": "low"})
    elif chart.kind == "bar":
        drawn.set_x_axis(x | values | {"label_position": "high"})
        drawn.set_y_axis(y | {"reverse": True, "interval_unit": 1})
    else:
        drawn.set_x_axis(x | {"label_position": "low"})
        drawn.set_y_axis(y | values)
    drawn.set_title({"name": chart.title, "name_font": _FONT | {"size": 10, "bold": True}})
    drawn.set_legend({"position": "bottom", "font": _FONT} if len(chart.series) > 1 else {"none": True})
    drawn.set_chartarea({"border": {"color": "#D9D9D9"}})
