"""A whole site: many boreholes, and a row for each pile."""

from typing import Any

from xlnsf.catalogue.sources import RAISON_2012, WONG_2011
from xlnsf.templates import schedule_example, schedule_records, schedule_summary, schedule_tables
from xlnsf.templates.layout import Layout
from xlnsf.templates.schedule_contents import COLUMNS, contents_of
from xlnsf.templates.template import Template


def _example() -> dict[str, Any]:
    contents = contents_of(schedule_example.SITE)
    contents["blocks"]["units"] = contents["blocks"]["units"]._replace(rows=schedule_example.UNITS)
    return contents | {"common": schedule_example.COMMON}


def _lay_out(layout: Layout, **contents: Any) -> None:
    contents = contents or _example()
    summary = layout.sheet("Summary", schedule_summary.WIDTHS)
    summary.title("Negative skin friction across a site")
    schedule_tables.lay_out(layout, contents["blocks"])
    schedule_records.lay_out(layout, contents["site"])
    schedule_summary.lay_out(summary, contents["common"])


TEMPLATE = Template(
    "pile_schedule",
    "A site of many boreholes and piles",
    "Gives each pile of a schedule its neutral plane, drag, settlement, utilisations, required length, test load and "
    "verdict. “xlnsf import” fills it from AGS files or tables, and “xlnsf new” gives a made-up example.",
    [
        "After an import, read the sheets Notes and Columns, if there are any, and settle each doubt on Layers.",
        "On Units, give the design parameters of each soil unit. On Boreholes, give the final water table.",
        "On Summary, choose the neutral point and the design code, and give the design choices that are not grey.",
        "On Piles, give a row for each pile. Its remark says what it lacks, and which label would settle a doubt.",
        "Click + in the margins for more rows, and for levels, settlement, drains and other less usual inputs. For a "
        "label that has no column, type it over the header of a spare column.",
        "Folded rows and columns are not printed. A line above each table says if any of them are in use.",
    ],
    [
        WONG_2011,
        RAISON_2012,
        "Only Hong Kong's code was read at first hand. Check the factors of the others against the standards.",
    ],
    [
        "Depths on Layers run down from the top of each log. All others run from the platform. Without a platform, the "
        "top of the log is taken as final ground level.",
        "The section is checked only where its strength is given, and not under JGJ 94 or NEN 9997-1.",
        "Settlement is checked only where an allowable settlement is given. It needs the pile's modulus and slips on "
        "Summary, and the ground's compressibility on Units or its settlement on Layers.",
        "Excel cuts a remark at 255 characters. To read the rest, use “xlnsf report” on that pile.",
        "The results are array formulas, so clear a row of Piles rather than delete it. For more rows than there are, "
        "use “xlnsf import --piles”.",
    ],
    _lay_out,
    growing=tuple(COLUMNS),
)
