"""The screen by which a checker's copy of the design workbook, which has no add-in, may still pass a plain pile.

It works out no adverse case. It only asks, in plain formulas, whether a doubt, a slip or a refusal could arise at all.
"""

from xlnsf.batch.doubts import DEEP_CUTOFF, THIN_WALL
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.codes.hk import LEAST_SAFETY_FACTOR
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.screens import LEAST
from xlnsf.mechanics.toe import zone_below
from xlnsf.templates import design_layers, pile_inputs, site_inputs, styles
from xlnsf.templates.design_forces import at_toe
from xlnsf.templates.layout import Column, Entry, Sheet, words
from xlnsf.templates.pile_inputs import UNDER_HK
from xlnsf.templates.steps import Steps

_ABOVE_ZERO = 0.001  # shown as the least of a value that only has to be positive
_IN_ROWS = {"method": site_inputs.ROW_METHODS, "toe_method": site_inputs.ROW_TOE_METHODS}
# The groups of the pile's inputs that only the functions read, by their first labels.
_NOT_IN_ROWS = ("allowable_settlement", "installed", "crest_width", "sleeve_depth", "water_depth_drag", "rows")
_GROUPS = {group.inputs[0].label: [each.label for each in group.inputs] for group in pile_inputs.GROUPS}
_USED = '([strata.top:]<>"")'


def _given_at_toe(label: str) -> str:
    return f'{at_toe(f"layers.{label}")}<>""'


def _of_the_toe() -> list[tuple[str, str]]:
    way, phi, cu, nq = at_toe("strata.toe"), *map(_given_at_toe, ("phi", "cu", "nq"))
    method, drainage, qb, cu_base = map(_given_at_toe, ("toe_method", "drainage", "qb", "cu_base"))
    another_layer = f"{at_toe('strata.base')}<MIN(toe_depth+screened_zone,MAX([strata.base:]))"
    weakens = f"AND(screened_zone>0,{cu_base},{at_toe('layers.cu_base')}<{at_toe('layers.cu')})"
    has_nq = f'AND({nq},{at_toe("layers.toe_method")}="nq")'
    conditions = [
        ("ground below the toe that may be weaker", another_layer),
        ("ground below the toe that may be weaker", weakens),
        ("a typed Nq with no toe method", f"AND({nq},NOT({method}))"),
        ("both φ′ and cu at the toe", f"AND({phi},{cu},NOT(OR({qb},{drainage},{method})))"),
        ("a toe with no strength given", f'AND({way}="drained",NOT({phi}),NOT({has_nq}))'),
        ("a toe with no strength given", f'AND({way}="undrained",NOT({cu}))'),
    ]
    return [(what, f'IF(toe_resistance="",{condition})') for what, condition in conditions]


def _of_the_layers() -> list[tuple[str, str]]:
    unclear = []
    for label in site_inputs.COLUMNS:
        if isinstance(kind := LAYERS.by_name[label].kind, Choice):
            unlisted = "*".join(f'([layers.{label}:]<>"{word}")' for word in ("", *_IN_ROWS.get(label, kind.options)))
            unclear.append(f"SUMPRODUCT({unlisted})>0")
    filled = "+".join(f'([layers.{label}:]<>"")' for label in ("beta", "alpha", "fs"))
    unclear += [
        f'SUMPRODUCT(--({_USED}<>([layers.unit_weight:]<>"")))>0',
        f"SUMPRODUCT((1-{_USED})*({filled}))>0",
        f'SUMPRODUCT(([layers.method:]="")*({filled}>1))>0',
        'SUMPRODUCT(([layers.cu:]="")*([layers.cu_base:]<>""))>0',
        "COUNTA([layers.thickness:],[layers.base:],[layers.base_level:])<>COUNT([strata.base:])",
        "SUMPRODUCT(--([strata.base:]<[strata.top:]))>0",
        "MIN([stresses.stress_top:],[stresses.stress_base:])<0",
    ]
    blank = ("a layer with a blank under Settles", f'SUMPRODUCT({_USED}*([layers.settles:]=""))>0')
    return [blank, *(("an incomplete or ambiguous layer", condition) for condition in unclear)]


def _of_levels() -> list[tuple[str, str]]:
    pairs = ("cutoff,cutoff_level", "length,toe_level", "water_depth,given_water_level")
    twice = ",".join(f"COUNT({pair})=2" for pair in (*pairs, "ground_level,[layers.top_level#0]"))
    kinds = "MAX(COUNT([layers.thickness:]),COUNT([layers.base:]),COUNT([layers.base_level:]))<COUNT([strata.base:])"
    first_only = "COUNTA([layers.top_level:])>COUNT([layers.top_level#0])"
    no_ground = 'AND(COUNT([layers.base_level:])>0,[layers.top_level#0]="")'
    return [
        ("a depth and a level for the same thing", f"OR({twice})"),
        ("layers in both depths and levels", kinds),
        ("levels that must be checked against each other", f"OR({first_only},{no_ground},head_depth<0)"),
    ]


def _of_the_code() -> list[tuple[str, str]]:
    own_plane = 'neutral_used<>"base"'
    capped = 'SUMPRODUCT(([layers.fs_limit:]<>"")*([strata.top:]<plane))>0'
    needs_settlement = 'OR(code="hk alternative",code="aashto",AND(code="jgj94",bearing<>"end"))'
    return [
        ("a code that needs a check of settlement", needs_settlement),
        ("a doubt under the Hong Kong code", f"IF({UNDER_HK},OR({own_plane},hk_safety<{LEAST_SAFETY_FACTOR}),FALSE)"),
        ("a doubt under JGJ 94", f'AND(code="jgj94",OR({own_plane},{capped}))'),
        ("a doubt about NEN 9997-1's own unit drag", 'code="nen9997"'),
    ]


def _conditions() -> list[tuple[str, str]]:
    """Each thing that needs the add-in, with the condition under which it is so."""
    unread = [",".join(map(pile_inputs.name_of, _GROUPS[first])) for first in _NOT_IN_ROWS]
    partly = 'AND(neutral_used="equilibrium",toe_mobilisation<>"",toe_mobilisation<1)'
    return [
        ("load transfer or settlement", 'OR(neutral_used="load transfer",allowable_settlement<>"")'),
        ("values for settlement", f"COUNTA({unread[0]},{unread[1]})+{design_layers.count_in('settlement')}>0"),
        ("inputs that the plain rows do not work", f"other_inputs+COUNTA({unread[-1]})>0"),
        ("equilibrium with a part of the toe", partly),
        *_of_the_toe(),
        ("a thin wall with no toe area", f'AND(wall<>"",N(wall)<{THIN_WALL}*N(size),given_toe_area="")'),
        ("an area that does not fit the size", 'AND(perimeter="",N(area)>N(size)^2)'),
        ("a deep cut-off with no excavation given", f'AND(head_depth>{DEEP_CUTOFF},excavation="")'),
        *_of_the_layers(),
        ("layers that the plain rows do not work", "by_function"),
        *_of_levels(),
        ("a typed neutral plane off the pile", "IF(ISNUMBER(neutral),OR(neutral<0,neutral>toe_depth),FALSE)"),
        ("a wall or a section area that is too large", "OR(2*N(wall)>N(size),N(section_area)>whole_area)"),
        *_of_the_code(),
        ("a value outside its usual range", "SUM([ranges.outside:])>0"),
    ]


def _shipped_words(sheet: Sheet) -> list[tuple[str, str]]:
    """Lays out a copy of the labels, units and headers, which plain formulas never read. Returns the conditions."""
    sheet.heading("The labels, units and headers as they were shipped")
    layers, pile = sheet.layout.names["layers"], sheet.layout.names["pile"]
    entries = {cell: entry for each in sheet.layout.sheets for cell, entry in each.entries.items()}
    conditions = []
    for area in (layers._replace(bottom=layers.top), pile._replace(right=pile.left), pile._replace(left=pile.right)):
        top = sheet.row
        for cell in area.cells():
            sheet.row = top + cell.row - area.top
            text = entries[cell].value if cell in entries else None
            last = sheet.put(1 + cell.column - area.left, Entry(text, styles.MARGIN))
        sheet.row += 2
        copy = last._replace(top=top, left=1)
        conditions.append(f"SUMPRODUCT(--({area.absolute}<>{copy.absolute}))>0")
    return [("a label, a unit or a header that was typed over", condition) for condition in conditions]


def _ranges(sheet: Sheet) -> None:
    sheet.heading("The usual ranges, which are our own screens")
    in_rows = [label for first, labels in _GROUPS.items() if first not in _NOT_IN_ROWS for label in labels]
    inputs = [
        (LAYERS, label, f"[layers.{label}:]") for label in (*site_inputs.COLUMNS, *design_layers.GROUPS[0].labels)
    ]
    inputs += [(PILE, label, pile_inputs.name_of(label)) for label in in_rows]
    rows = []
    for labels, label, cells in inputs:
        if isinstance(kind := labels.by_name[label].kind, Quantity):
            least, most = max(kind.usual[0], kind.bounds[0], -1e9), min(kind.usual[1], kind.bounds[1], 1e9)
            outside = f'=COUNTA({cells})-COUNTIFS({cells},">="&[least],{cells},"<="&[most])'
            if least == 0 and label in LEAST:
                least, outside = LEAST[label], f"{outside}-COUNTIF({cells},0)"
            elif 0 < least < _ABOVE_ZERO:
                least = _ABOVE_ZERO
            rows.append((f"{labels.table.capitalize()}: {site_inputs.header(labels, label)}", least, most, outside))
    names, lows, highs, counts = zip(*rows, strict=True)
    columns = [
        words("input", "Input", names, 2),
        Column("least", "From", lows),
        Column("most", "To", highs),
        Column("outside", "Values outside", counts, 0),
    ]
    sheet.table("ranges", columns, named=False)


def lay_out(sheet: Sheet) -> None:
    typed_over = _shipped_words(sheet)
    sheet.heading("The screen for a checker's copy: could a doubt be open?")
    sheet.note(
        "With the add-in, the screen decides nothing. In an exported copy whose inputs have changed, the adverse cases "
        "cannot be worked out, so a pile passes only if every answer below is no."
    )
    size = 'IF(size="",4*whole_area/shaft_perimeter,size)'
    zone = f'=IF(toe_zone="",{zone_below(1.0):g}*{size}*SQRT(MAX(toe_area/whole_area,1)),toe_zone)'
    Steps(sheet, 2, 2).add(
        "Zone below the toe", f"As given, or {zone_below(1.0):g} sizes", "screened_zone", zone, "m", 2
    )
    texts, conditions = zip(*typed_over, *_conditions(), strict=True)
    answers = [f'=IF({condition},"yes","no")' for condition in conditions]
    columns = [words("what", "The design has", texts, 4, styles.REMARK), words("answer", "Answer", answers)]
    sheet.table("screen", columns, named=False)
    _ranges(sheet)
