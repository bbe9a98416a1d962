"""The screen by which a checker's copy of the design workbook, which has no add-in, may still pass a plain pile.

It works out no adverse case. It only asks, in plain formulas, whether a doubt, a slip or a refusal could arise at all.
"""

from xlnsf.batch.doubts import DEEP_CUTOFF, THIN_WALL
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.screens import LEAST
from xlnsf.mechanics.toe import zone_below
from xlnsf.templates import site_inputs
from xlnsf.templates.layout import Column, Sheet, words

_ABOVE_ZERO = 0.001  # shown as the least of a value that only has to be positive


def _at_toe(key: str) -> str:
    return f"INDEX([{key}:],toe_layer)"


def _given_at_toe(label: str) -> str:
    return f'{_at_toe(f"layers.{label}")}<>""'


def _unlisted_words() -> str:
    """How many of the layers' words are not from their lists."""
    counts = []
    for label in site_inputs.DESIGN_COLUMNS:
        if isinstance(kind := LAYERS.by_name[label].kind, Choice):
            listed = {"method": site_inputs.ROW_METHODS, "toe_method": site_inputs.ROW_TOE_METHODS}.get(
                label, kind.options
            )
            counts.append("*".join(f'([layers.{label}:]<>"{word}")' for word in ("", *listed)))
    return f"SUMPRODUCT({'+'.join(counts)})"


def _layers_are_unclear() -> str:
    filled = "+".join(f'([layers.{label}:]<>"")' for label in ("beta", "alpha", "fs"))
    faults = [
        f"{_unlisted_words()}>0",
        'SUMPRODUCT(--(([layers.thickness:]="")<>([layers.unit_weight:]="")))>0',
        f'SUMPRODUCT(([layers.thickness:]="")*({filled}))>0',
        f'SUMPRODUCT(([layers.method:]="")*({filled}>1))>0',
        'SUMPRODUCT(([layers.cu:]="")*([layers.cu_base:]<>""))>0',
        "MIN([zones.stress_top:],[zones.stress_base:])<0",
    ]
    return f"OR({','.join(faults)})"


def _conditions() -> dict[str, str]:
    """Each thing that needs the add-in, with the condition under which it is so."""
    way, phi, cu, nq = _at_toe("strata.toe"), *map(_given_at_toe, ("phi", "cu", "nq"))
    method, drainage, qb = map(_given_at_toe, ("toe_method", "drainage", "qb"))
    another_layer = f"{_at_toe('strata.base')}<MIN(toe_depth+screened_zone,MAX([strata.base:]))"
    weakens = f"AND(screened_zone>0,{_at_toe('strata.rise')}<0)"
    lacks_phi = f'AND({way}="drained",NOT({phi}),NOT(AND({nq},{_at_toe("layers.toe_method")}="nq")))'
    of_the_toe = {
        "ground below the toe that may be weaker": f"OR({another_layer},{weakens})",
        "a typed Nq with no toe method": f"AND({nq},NOT({method}))",
        "both φ′ and cu at the toe": f"AND({phi},{cu},NOT(OR({qb},{drainage},{method})))",
        "a toe with no strength given": f'OR({lacks_phi},AND({way}="undrained",NOT({cu})))',
    }
    return {
        "load transfer or settlement": 'OR(neutral="load transfer",allowable_settlement<>"")',
        "equilibrium with a part of the toe": 'AND(neutral="equilibrium",toe_mobilisation<1)',
        **{what: f'IF(toe_resistance<>"",FALSE,{condition})' for what, condition in of_the_toe.items()},
        "a thin wall with no toe area": f'AND(wall<>"",N(wall)<{THIN_WALL}*N(size),given_toe_area="")',
        "an area that does not fit the size": 'AND(perimeter="",N(area)>N(size)^2)',
        "a deep cut-off with no excavation given": f'AND(cutoff>{DEEP_CUTOFF},excavation="")',
        "a layer with a blank under Settles": 'SUMPRODUCT(([layers.thickness:]<>"")*([layers.settles:]=""))>0',
        "an incomplete or ambiguous layer": _layers_are_unclear(),
        "a typed neutral plane off the pile": "IF(ISNUMBER(neutral),OR(neutral<0,neutral>toe_depth),FALSE)",
        "a wall or a section area that is too large": "OR(2*N(wall)>N(size),N(section_area)>whole_area)",
        "a value outside its usual range": "SUM([ranges.outside:])>0",
    }


def _ranges(sheet: Sheet) -> None:
    sheet.heading("The usual ranges, which are our own screens")
    inputs = [(LAYERS, label, f"[layers.{label}:]") for label in site_inputs.DESIGN_COLUMNS]
    inputs += [(PILE, label, site_inputs.DESIGN_NAMES.get(label, label)) for label in site_inputs.MEANINGS]
    rows = []
    for labels, label, cells in inputs:
        if isinstance(kind := labels.by_name[label].kind, Quantity):
            least, most = max(kind.usual[0], kind.bounds[0]), min(kind.usual[1], kind.bounds[1])
            outside = f'=COUNTA({cells})-COUNTIFS({cells},">="&[least],{cells},"<="&[most])'
            if least == 0 and label in LEAST:
                least, outside = LEAST[label], f"{outside}-COUNTIF({cells},0)"
            elif 0 < least < _ABOVE_ZERO:
                least = _ABOVE_ZERO
            rows.append((f"{labels.table.capitalize()}: {site_inputs.header(labels, label)}", least, most, outside))
    names, lows, highs, counts = zip(*rows, strict=True)
    columns = [
        words("input", "Input", names),
        Column("least", "From", lows),
        Column("most", "To", highs),
        Column("outside", "Values outside", counts, 0),
    ]
    sheet.table("ranges", columns, named=False)


def lay_out(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("The screen for a copy without the add-in")
    sheet.note(
        "With the add-in, this sheet decides nothing. In an exported copy whose inputs have changed, the adverse cases "
        "cannot be worked out, so a pile passes only if every answer below is no."
    )
    sheet.heading("Could a doubt be open?")
    zone = f'=IF(toe_zone="",{zone_below(1.0):g}*pile_size*SQRT(MAX(toe_area/whole_area,1)),toe_zone)'
    sheet.step("Zone below the toe", "hb", "screened_zone", zone, "m", "", 2)
    conditions = _conditions()
    answers = [f'=IF({condition},"yes","no")' for condition in conditions.values()]
    columns = [words("what", "The design has", list(conditions)), words("answer", "Answer", answers)]
    sheet.table("screen", columns, named=False)
    _ranges(sheet)
