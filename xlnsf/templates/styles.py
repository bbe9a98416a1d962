"""The look of every template."""

from typing import Any

Style = dict[str, Any]

NAVY, GREY = "#1F3864", "#595959"
SERIES = ("#1F4E79", "#C55A11", "#548235", "#7F7F7F", "#7030A0")

BASE: Style = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
_RULED: Style = {"bottom": 1, "bottom_color": "#D9D9D9"}
_PARTED: Style = {"left": 1, "left_color": "white"}

TITLE: Style = {"bold": True, "font_size": 15, "font_color": NAVY}
HEADING: Style = {"bold": True, "font_size": 11, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY}
HEADER: Style = _PARTED | {"bold": True, "bg_color": "#DCE3EE", "text_wrap": True, "font_size": 9}
SUBHEADING: Style = {"bold": True, "bg_color": "#DCE3EE"}
SUBHEADING_NOTE: Style = {"bg_color": "#DCE3EE", "font_color": GREY, "font_size": 9}
NOTE: Style = {"font_color": GREY, "font_size": 9, "text_wrap": True, "valign": "top"}
MARGIN: Style = {"font_color": "#A6A6A6", "font_size": 9}
PROSE: Style = {"text_wrap": True, "valign": "top"}
VERDICT: Style = {"bold": True, "font_size": 12, "bg_color": "#EDEDED", "text_wrap": True, "indent": 1}

LABEL: Style = _RULED | {"text_wrap": True}
REMARK: Style = LABEL | {"font_color": GREY, "font_size": 9}
INPUT: Style = {"font_color": "#0000C0", "bg_color": "#FFF9DB", "border": 1, "border_color": "#D9CFA0", "shrink": True}
CALCULATED: Style = _RULED
SHRUNK: Style = _RULED | {"shrink": True}
UNIT: Style = _RULED | {"align": "left", "indent": 1}
RESULT: Style = _RULED | {"bold": True}
PRINTED: Style = _RULED | {"italic": True, "font_color": GREY, "bg_color": "#F2F2F2"}

GOOD: Style = {"bg_color": "#D8EDD3", "font_color": "#1E5B1E"}
BAD: Style = {"bg_color": "#F8D7D4", "font_color": "#9C0006"}
UNUSED: Style = {"bg_color": "#F7F7F7", "font_color": "#A6A6A6"}
WANTED: Style = {"bg_color": "#FFC66B"}


def with_decimals(style: Style, decimals: int | None) -> Style:
    return style if decimals is None else style | {"num_format": f"0.{'0' * decimals}".rstrip(".")}
