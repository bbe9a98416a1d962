"""The inputs of the `pile` table in an engineer's words, and in the groups in which a sheet shows them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from xlnsf.codes.registry import CODES, codes_that_read
from xlnsf.inputs.labels import PILE
from xlnsf.templates import styles
from xlnsf.templates.layout import Entry, Sheet
from xlnsf.workbook.references import Area


class Input(NamedTuple):
    label: str
    title: str
    note: str = ""


class Group(NamedTuple):
    heading: str
    inputs: list[Input]
    is_folded: bool = True


def _group(heading: str, *inputs: tuple[str, ...], is_folded: bool = True) -> Group:
    return Group(heading, [Input(*each) for each in inputs], is_folded)


GROUPS = (
    _group(
        "The pile, the water and the loads",
        ("name", "Name of the pile"),
        ("shape", "Shape", "Circle or square"),
        ("size", "Diameter, or side"),
        ("length", "Length", "Below the cut-off"),
        ("cutoff", "Depth of the cut-off", "No friction acts above it"),
        ("water_depth", "Depth of the water table", "The final one; negative above ground"),
        ("gamma_w", "Unit weight of water"),
        ("surcharge", "Surcharge", "On the final ground surface"),
        ("load", "Sustained load", "Unfactored"),
        ("live_load", "Live load", "Unfactored"),
        ("min_embedment", "Least embedment", "In the toe's stratum, for the length"),
        ("neutral", "Neutral point", "A depth, a rule, or a method from the list"),
        ("code", "Design code", "Inputs that it ignores turn grey"),
        is_folded=False,
    ),
    _group(
        "Design choices for the code",
        ("eta", "Share of the drag that acts, η", "CP4, and EC7's test load. Wong advises 0.67"),
        ("safety_factor", "Factor of safety", "CP4: 2 or 2.5"),
        ("fcu", "Cube strength", "CP4. Blank leaves the section unchecked"),
        ("annex", "National annex", "EC7"),
        ("pile_type", "Type of pile", "EC7 and Hong Kong"),
        ("sls_verified", "Load tests verify settlement", "EC7, UK annex"),
        ("model_factor", "Model factor", "EC7, UK: 1.4, or 1.2 with a test to failure"),
        ("resistance", "Factored structural resistance", "EC7, AASHTO. Blank leaves it unchecked"),
        ("safety_factor_hk", "Factor of safety, Hong Kong", "Generally 3. Blank takes the one above"),
        ("section_capacity", "Allowable force in the section", "Hong Kong. Blank leaves it unchecked"),
        ("bearing", "Friction or end-bearing pile", "JGJ 94"),
        ("eta_jgj", "Group factor on drag, ηn", "JGJ 94: 1 for a single pile. Blank takes η"),
        ("xi", "Correlation factor, ξ", "NEN: 1.39 for one CPT, flexible structure"),
        ("gamma_g_nen", "Factor on the sustained load", "NEN"),
        ("gamma_q_nen", "Factor on the live load", "NEN"),
        ("resistance_factor", "Resistance factor, φ", "AASHTO"),
        is_folded=False,
    ),
    _group(
        "Levels in place of depths",
        ("ground_level", "Final ground level", "Not needed if the layers have levels"),
        ("cutoff_level", "Cut-off level", "Clear the depth of the cut-off"),
        ("toe_level", "Toe level", "Clear the length"),
        ("water_level", "Level of the water table", "Clear its depth"),
    ),
    _group(
        "Hollow piles and other sections",
        ("perimeter", "Perimeter", "For a section that is no circle or square"),
        ("area", "Whole area", "For a section that is no circle or square"),
        ("wall", "Wall of a hollow pile", "The toe is taken as closed"),
        ("section_area", "Net area of the section", "Blank takes the wall's, or the whole"),
        ("toe_area", "Area that bears", "For an open or enlarged toe"),
    ),
    _group(
        "More on the toe, the neutral point and the loads",
        ("toe_resistance", "Ultimate toe resistance", "Blank takes it from the toe's layer"),
        ("toe_zone", "Zone below the toe", "It must be no weaker. Blank is 4 sizes"),
        ("toe_mobilisation", "Share of the toe in equilibrium", "1 gives the most drag"),
        ("bound", "End of the rule's range", "Upper gives more drag"),
        ("excavation", "Depth of a wide excavation", "Its soil no longer weighs; 0 for none"),
        ("superimposed_load", "Further sustained load", "It is added to the sustained load"),
    ),
    _group(
        "Settlement of the pile",
        ("allowable_settlement", "Allowable settlement", "Of the head. Blank leaves it unchecked"),
        ("modulus", "Young's modulus of the pile", "The long-term value"),
        ("ea", "Axial stiffness, EA", "In place of the modulus"),
        ("shaft_slip", "Slip for full shaft friction", "A few mm (Wong, slide 3)"),
        ("toe_slip", "Slip for full toe resistance", "Best taken from a load test"),
        ("curve", "Shape of the springs", "Blank is bilinear"),
        ("water_depth_before", "Water table before the works", "Its depth, if the works lower it"),
    ),
    _group(
        "Time and vertical drains",
        ("installed", "Time from loading to piling", "Only later settlement acts on the pile"),
        ("years", "Time since loading", "Blank gives the final settlement"),
        ("drain_spacing", "Spacing of the drains"),
        ("drain_pattern", "Pattern of the drains"),
        ("drain_size", "Diameter of a drain", "Or its equivalent"),
        ("drain_depth", "Depth that the drains reach"),
    ),
    _group(
        "Embankment",
        ("crest_width", "Width of the crest", "The surcharge is the pressure under it"),
        ("slope_width", "Width of each side slope", "In plan"),
        ("offset", "Distance from its axis", "Blank is on the axis"),
    ),
    _group(
        "Sleeve or coating",
        ("sleeve_depth", "Depth that it reaches"),
        ("sleeve_size", "Size of the shaft within it", "Blank is that of the pile"),
        ("sleeve_coating", "Multiplier on its friction"),
    ),
    _group(
        "Water table for drag, and liquefaction",
        ("water_depth_drag", "Water table for drag", "Its depth, used only for friction that drags"),
        ("liquefied_friction", "Friction kept after liquefaction", "A share. Blank gives the static case"),
    ),
    _group(
        "Pile group",
        ("rows", "Rows of piles"),
        ("columns", "Columns of piles"),
        ("spacing", "Spacing of the piles", "From centre to centre"),
        ("tributary_area", "Plan area of soil for each pile", "For an inner pile, and for a group under NEN"),
        ("pressure", "Pressure of the backfill", "It caps the drag on an inner pile"),
    ),
    _group(
        "Your own factors, in place of the code's",
        ("rule", "CP4 factors without drag", "Overall or partial. Blank takes the stricter"),
        ("stress_limit", "CP4 cap on the concrete's stress"),
        ("gamma_s", "EC7 shaft, set R4"),
        ("gamma_b", "EC7 base, set R4"),
        ("gamma_s_r1", "EC7 shaft, set R1"),
        ("gamma_b_r1", "EC7 base, set R1"),
        ("gamma_s_r2", "EC7 shaft, set R2"),
        ("gamma_b_r2", "EC7 base, set R2"),
        ("gamma_g", "EC7 sustained load, set A1", "NEN takes it too, if it has none of its own"),
        ("gamma_q", "EC7 live load, set A1", "NEN takes it too, if it has none of its own"),
        ("gamma_g_a2", "EC7 sustained load, set A2"),
        ("gamma_q_a2", "EC7 live load, set A2"),
        ("gamma_drained", "EC7 drained drag, set M2"),
        ("gamma_undrained", "EC7 undrained drag, set M2"),
        ("group_factor", "Hong Kong group factor", "It reduces both capacity and drag"),
        ("test_factor_hk", "Hong Kong factor in the test"),
        ("safety_factor_jgj", "JGJ 94 factor of safety"),
        ("gamma_drag_nen", "NEN factor on drag"),
        ("gamma_r_nen", "NEN factor on resistance"),
        ("load_factor", "AASHTO sustained load"),
        ("live_factor", "AASHTO live load"),
        ("drag_factor", "AASHTO drag"),
    ),
)
INPUTS = {each.label: each for group in GROUPS for each in group.inputs}
# Conditions on the chosen code, as formulas.
UNDER_HK = 'LEFT(code,2)="hk"'
UNDER_EC7 = 'OR(code="ec7",LEFT(code,2)="da")'
# An input's defined name is its label, unless a result or one of Excel's functions has that already.
_RENAMED = {"toe_area": "given_toe_area", "water_level": "given_water_level", "name": "pile_name"}
_RENAMED |= {"rows": "group_rows", "columns": "group_columns", "offset": "embankment_offset"}
_OF_EVERY_CODE = ("tributary_area", "pressure")  # only NEN's check reads them, but the drag in a group does too
_LEVEL = "m datum"  # with a bare m, a level of the water could be taken for a depth


def name_of(label: str) -> str:
    return _RENAMED.get(label, label)


def only(labels: Collection[str]) -> list[Group]:
    """The groups with these inputs alone, and none folded."""
    groups = (Group(group.heading, [each for each in group.inputs if each.label in labels], False) for group in GROUPS)
    return [group for group in groups if group.inputs]


def lay_out(sheet: Sheet, groups: Iterable[Group], values: Mapping[str, Any], table: str, prefix: str = "") -> None:
    """Each row has the input in words, its label, its value and its unit. The named table is the last three."""
    top = sheet.row + 1
    for group in groups:
        heading, first = sheet.row, sheet.row + 1
        sheet.row = first
        for label, title, note in group.inputs:
            kind = PILE.by_name[label].kind
            unit = _LEVEL if label.endswith("_level") else kind.unit
            sheet.labelled(title, label, prefix + name_of(label), values.get(label), kind, unit, note)
        last, sheet.row = sheet.row - 1, heading
        _subheading(sheet, group, Area(sheet.name, first, 3, last, 3))
        sheet.row = last + 1
        if group.is_folded:
            sheet.folded_rows.append(range(first, last + 1))
    sheet.layout.names[table] = Area(sheet.name, top, 2, sheet.row - 1, 4)


def _subheading(sheet: Sheet, group: Group, values: Area) -> None:
    """A folded group says how many values it holds, so that none acts unseen."""
    sheet.put(1, Entry(group.heading, styles.SUBHEADING, 4))
    count = f"COUNTA({values.a1})"
    state = f'=IF({count}=0,"Not used. To open it, click + in the margin",{count}&" given, as listed below")'
    area = sheet.put(5, Entry(state if group.is_folded else None, styles.SUBHEADING_NOTE, 0))
    if group.is_folded:
        sheet.highlights.append((area, f"=COUNTA({values.absolute.rpartition('!')[2]})>0", styles.WANTED))


def grey_unread(sheet: Sheet) -> None:
    """Grey each input while the chosen code does not read it."""
    for label in (each for each in INPUTS if each not in _OF_EVERY_CODE):
        readers = {key for key in codes_that_read(label) if CODES[key].ground}
        readers |= {key for key in CODES if label == "eta" and "η ×" in _test_equation(key)}
        if len(readers) < sum(bool(code.ground) for code in CODES.values()):
            unread = ",".join(f'code<>"{key}"' for key in CODES if key in readers)
            area = sheet.layout.names[label]._replace(left=1, right=len(sheet.widths))
            sheet.highlights.append((area, f"=AND({unread})", styles.UNUSED))


def _test_equation(key: str) -> str:
    test = CODES[key].test_load
    return test.equation if test else ""


def list_folded_values(sheet: Sheet, lines: int = 9) -> None:
    """Print the values of the folded rows. Each row adds its own, just outside the page, to those of the rows above."""
    so_far, end = '""', sheet.row
    for row in (row for rows in sheet.folded_rows for row in rows):
        sheet.row = row
        given = f'={so_far}&IF(C{row}="","","; "&B{row}&" = "&TRIM(C{row}&" "&D{row}))'
        so_far = sheet.put(len(sheet.widths) + 2, Entry(given, styles.MARGIN | {"num_format": ";;;"})).first.a1
    sheet.row = end
    sheet.heading("Values in the groups that fold")
    sheet.sentence("folded_values", f'=IF({so_far}="","None.",MID({so_far},3,LEN({so_far}))&".")', lines)
