"""Native charts."""

from itertools import cycle
from typing import Any

from xlnsf.templates import styles
from xlnsf.templates.layout import LINE, Chart, Series, Sheet

_FONT = {"name": "Calibri", "size": 9, "bold": False}
_GRID = {"visible": True, "line": {"color": "#E3E3E3", "width": 0.5}}
_SCATTERS = ("curve", "depth", "section")
_MARKERS = {"points": 7, "dots": 3}
_LINES: dict[str, dict[str, Any]] = {
    "line": {"width": 1.75},
    "dashed": {"width": 1.25, "dash_type": "dash"},
    "bold dashes": {"width": 2.25, "dash_type": "dash"},
    "thick": {"width": 6},
    "faint": {"width": 0.75},
    "unseen": {"none": True},
}


def draw(book: Any, page: Any, sheet: Sheet) -> None:
    full_width = sum(int(width * 7 + 5) for width in sheet.widths) - 4  # pixels
    for (_, top, place, bottom, count), chart in sheet.charts:
        drawn = book.add_chart({"type": "scatter" if chart.kind in _SCATTERS else chart.kind})
        for series, colour in zip(chart.series, cycle(styles.SERIES)):
            name, x, y = (sheet.layout.resolved(text, "") for text in series[:3])
            is_reference = name != series.name
            cells = {"name": "=" + name if is_reference else name, "categories": "=" + x, "values": "=" + y}
            colour = series.colour or colour
            drawn.add_series(cells | _look(chart, series, colour) | _name_by_its_point(series, colour))
        _label(drawn, chart)
        drawn.set_size({"width": full_width // count - 4, "height": (bottom - top + 1) * (LINE + 0.75) * 4 / 3 - 10})
        position = {"x_offset": 2 + place * (full_width // count), "y_offset": 5, "description": chart.title}
        page.insert_chart(top - 1, 0, drawn, position)


def _look(chart: Chart, series: Series, colour: str) -> dict[str, Any]:
    if chart.kind not in _SCATTERS:
        return {"fill": {"color": colour}, "gap": 70}
    if size := _MARKERS.get(series.look):
        return {"marker": {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"color": colour}}}
    return {"line": _LINES[series.look] | {"color": colour}, "marker": {"type": "none"}}


def _name_by_its_point(series: Series, colour: str) -> dict[str, Any]:
    """A series' name is the one kind of label that follows its cell in both Excel and LibreOffice."""
    if not series.label:
        return {}
    return {"data_labels": {"series_name": True, "position": series.label, "font": _FONT | {"color": colour}}}


def _label(drawn: Any, chart: Chart) -> None:
    x, y = ({"name": name, "name_font": _FONT, "num_font": _FONT} for name in (chart.x_title, chart.y_title))
    values: dict[str, Any] = {"major_gridlines": _GRID, "num_format": "General"}
    downward = {"reverse": True, "min": 0, "label_position": "low"}
    if chart.kind == "depth":
        drawn.set_x_axis(x | values | {"num_font": _FONT | {"rotation": 360}})  # 360 holds the numbers level
        drawn.set_y_axis(y | values | downward)
    elif chart.kind == "section":
        drawn.set_x_axis({"visible": False, "min": 0, "max": chart.most})
        drawn.set_y_axis(y | downward | {"num_format": "General", "major_gridlines": {"visible": False}})
    elif chart.kind == "curve":
        drawn.set_x_axis(x | values | {"min": 0})
        drawn.set_y_axis(y | values | {"min": 0, "max": chart.most})
    elif chart.kind == "bar":
        drawn.set_x_axis(x | values | {"label_position": "high"})
        drawn.set_y_axis(y | {"reverse": True, "interval_unit": 1})
    else:
        drawn.set_x_axis(x | {"label_position": "low"})
        drawn.set_y_axis(y | values)
    if chart.same_height:
        drawn.set_plotarea({"layout": {"x": 0.19, "y": 0.17, "width": 0.73, "height": 0.7}})
    drawn.set_title({"name": chart.title, "name_font": _FONT | {"size": 10, "bold": True}})
    unlisted = [place for place, series in enumerate(chart.series) if series.label or not series.name.strip()]
    legend = {"position": "right" if chart.kind == "curve" else "bottom", "font": _FONT, "delete_series": unlisted}
    drawn.set_legend(legend if len(chart.series) - len(unlisted) > 1 else {"none": True})
    drawn.set_chartarea({"border": {"color": "#D9D9D9"}})
