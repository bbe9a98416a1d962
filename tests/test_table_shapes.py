"""Names, units and shapes of table as engineers keep them, passed straight to the functions."""

import random

import pytest

import xlnsf
from tests.helpers import VALUE
from xlnsf import CellError

LAYERS = [
    ["name", "top", "base", "unit_weight", "alpha", "cu", "cu_base", "settles", "qb"],
    ["Clay", 0, 10, 16, 1, 10, 30, "yes", None],
    ["Stiff clay", 10, 30, 20, 0.5, 200, 200, "no", 4000],
]
COMMON = {"water_depth": 0, "neutral": "base", "code": "cp4", "eta": 1, "safety_factor": 2}
PILE = {"side": 0.5, "length": 20, "load": 900} | COMMON
DRAG = 2 * 10 * 20  # perimeter × thickness × mean cu
# CP4: (Q + drag) × 2 over the shaft below the plane (2 × 10 × 100) and the toe (0.25 × 4000).
UTILISATION = (900 + DRAG) * 2 / 3000


def with_column(rows, header, *cells):
    return [[*row, cell] for row, cell in zip(rows, (header, *cells), strict=True)]


def utilisation(layers, pile):
    return xlnsf.utilisation(layers, pile, "cp4")


def remark(layers, pile):
    return xlnsf.call("schedule", layers, [pile])[0][-1]


def without_load(**loads):
    return {label: value for label, value in PILE.items() if label != "load"} | loads


def test_the_clean_site():
    assert (xlnsf.drag_load(LAYERS, PILE), xlnsf.verdict(LAYERS, PILE)) == (DRAG, "PASS")
    assert utilisation(LAYERS, PILE) == pytest.approx(UTILISATION)


@pytest.mark.parametrize(
    "loads",
    [
        {"DL": 700, "SDL": 200},
        {"Gk": 600, "SDL": 200, "Finishes": 100},
        {"Gk,1": 800, "Gk,2 (MN)": 0.1},
        {"SWL": 900},
        {"SWL": 1000, "LL": 100},
        {"DL": 900, "LL": 100, "SWL": 1000},
        {"load": 900, "DL": 900},
    ],
)
def test_the_sustained_load_from_its_parts(loads):
    pile = without_load(**loads)
    assert (utilisation(LAYERS, pile), xlnsf.verdict(LAYERS, pile)) == (pytest.approx(UTILISATION), "PASS")
    filled = xlnsf.with_defaults([pile], {"load": 5000, "gamma_w": 10})
    assert utilisation(LAYERS, filled)[0] == pytest.approx(UTILISATION)
    assert ("taken as sustained" in remark(LAYERS, pile)) == ("SWL" in loads and "DL" not in loads)


@pytest.mark.parametrize(
    ("layers", "pile", "words"),
    [
        (LAYERS, PILE | {"SWL": 1500}, "parts add up to 900 kN"),
        (LAYERS, PILE | {"DL": 1400}, "both give load"),
        (LAYERS, PILE | {"Qk": 0, "LL": 700}, "both give live_load"),
        (LAYERS, PILE | {"LL": "TBC"}, "is not a number"),
        (LAYERS, PILE | {"LL (tons)": 70}, "its unit is not kN"),
        (with_column(LAYERS, "Position", "BH1", "BH2"), PILE, "several boreholes"),
        ([["All strengths in psf", *[None] * 8], *LAYERS], PILE, "state its unit"),
        (
            [
                ["thickness", "γ", "beta", "Cohesion", "settles", "qb"],
                [10, 16, 0.2, 0, "yes"],
                [20, 20, 0.3, 150, "no", 9000],
            ],
            PILE,
            "c′ or cu",
        ),
        ([["thickness", "fs", "Rf", "settles", "qb"], [10, 9, 2, "yes"], [20, 150, 1, "no", 4000]], PILE, "sleeve"),
    ],
)
def test_two_readings_give_no_pass_even_after_the_table_is_filled(layers, pile, words):
    assert (xlnsf.verdict(layers, pile), words in remark(layers, pile)) == ("NOT CHECKED", True)
    filled = xlnsf.with_units(layers, [{"unit": "x", "qb": 1}]), xlnsf.with_defaults([pile], {"eta": 1, "gamma_w": 10})
    assert xlnsf.verdict(*filled)[0] == "NOT CHECKED"


def test_a_title_in_tonnes_gives_no_pass():
    schedule = [["Pile schedule, loads in tonnes", *[None] * 7], list(PILE), list(PILE.values())]
    assert xlnsf.verdict(LAYERS, schedule)[0] == "NOT CHECKED"


def test_a_liquid_limit_is_no_load():
    layers = with_column(LAYERS, "LL (%)", 80, 45)
    assert (xlnsf.verdict(layers, PILE), "belongs" in xlnsf.remarks("drag_load", layers, PILE)) == ("PASS", False)
    assert "Not read: LL (%)" in remark(layers, PILE)


@pytest.mark.parametrize("extra", [["Total", None, 30], ["TOTAL:"], LAYERS[0], ["```"]])
def test_a_row_that_is_no_layer_is_skipped_with_a_warning(extra):
    layers = [*LAYERS[:2], extra, LAYERS[2]]
    assert utilisation(layers, PILE) == pytest.approx(UTILISATION)
    assert "row 3" in xlnsf.remarks("drag_load", layers, PILE)


def test_a_total_is_no_pile_unless_it_has_a_size():
    piles = [PILE | {"name": "Total"}, {"name": "Total", "load": 1800}, PILE | {"name": "Sum"}]
    assert xlnsf.verdict(LAYERS, piles).tolist() == ["PASS", None, None]


def test_a_text_stops_only_the_piles_that_need_it():
    assert xlnsf.verdict(with_column(LAYERS, "N", "refusal", ">50"), PILE) == "PASS"
    for label, toe_only in (("qb", True), ("cu_base", False), ("alpha", False)):
        layers = [list(row) for row in LAYERS]
        layers[2][LAYERS[0].index(label)] = ">50"
        assert xlnsf.drag_load(layers, PILE) == DRAG
        assert f"column {label}" in xlnsf.call("utilisation", layers, PILE, "cp4").reason
        assert (xlnsf.call("shaft_resistance", layers, PILE) == 2000) == toe_only
    assert "qb_limit" in xlnsf.call("utilisation", with_column(LAYERS, "qb_limit", None, "TBC"), PILE, "cp4").reason


def test_a_text_in_a_pile_stops_only_the_calculations_that_need_it():
    assert xlnsf.verdict(LAYERS, PILE | {"modulus": "TBC"}) == "PASS"
    pile = PILE | {"eta": "TBC"}
    assert (xlnsf.drag_load(LAYERS, pile), xlnsf.verdict(LAYERS, pile)) == (DRAG, "NOT CHECKED")
    assert 'eta = "TBC" is not a number' in remark(LAYERS, pile)


@pytest.mark.parametrize(
    ("layers", "pile"),
    [
        (LAYERS, PILE | {"toe level": "see drawing", "GL": "varies", "BH ref": "BH7", "Pile Ref": 4}),
        (LAYERS, [[*pair, "DL", "SWL"] for pair in PILE.items()]),
        (with_column(LAYERS, "Shaft friction", 20, 999), PILE),
        (with_column(LAYERS, "Bulk density", "1.6 to 1.7", "high"), PILE),
        (with_column(with_column(LAYERS, "Su from", 1, 1), "Su to", 2, 2), PILE),
        ([[None, "Ground level (mOD)", 4.2], *LAYERS], PILE),
    ],
)
def test_a_note_of_the_first_release_is_still_a_note(layers, pile):
    assert utilisation(layers, pile) == pytest.approx(UTILISATION)


@pytest.mark.parametrize(
    ("table", "header", "hint"),
    [
        ("pile", "Cutoff levl", "did you mean cutoff_level?"),
        ("pile", "Cutof (mOD)", "did you mean cutoff_level?"),
        ("pile", "Factored live load", "not the same as live_load"),
        ("layers", "Dry unit weight", "not the same as unit_weight"),
    ],
)
def test_a_hint_is_safe_to_follow(table, header, hint):
    given = (with_column(LAYERS, header, 1, 1), PILE) if table == "layers" else (LAYERS, PILE | {header: 1})
    found = xlnsf.call("drag_load", *given)
    assert (found, hint in found.reason) == (VALUE, True)


# How many of each unit make one of ours, from the definitions of the foot, the pound and the tonne-force.
LENGTH = {"m": 1, "ft": 1 / 0.3048, "mm": 1000}
FORCE = {"kN": 1, "t": 1 / 9.81, "tonnes": 1 / 9.81, "kips": 1 / 4.448221615, "MN": 0.001}
STRESS = {"kPa": 1, "kN/m²": 1, "psf": 20.88543423, "ksi": 1 / 6894.757293, "t/m2": 1 / 9.81}
WEIGHT = {"kN/m3": 1, "lb/ft3": 6.365880354, "Mg/m³": 1 / 9.81, "kg/m3": 1000 / 9.81}
GROUND = 7.5


def written(rng, groups):
    """A table from groups of columns. Each is its heading, its units, and for each column its short name, its full
    names and its cells."""
    shape = rng.choice(["brackets", "bare", "row of units", "two rows", "units above"])
    columns = []
    for heading, units, members in rng.sample(groups, len(groups)):
        unit, factor = rng.choice(list(units.items())) if units else ("", None)
        for place, (short, names, cells) in enumerate(members):
            name = rng.choice([str, str.upper, str.title])(rng.choice(names))
            group = None if place else f"{heading} ({unit})"
            head = {
                "brackets": [f"{name} [{unit}]" if unit else name],
                "bare": [f"{name}, {unit}" if unit else name],
                "row of units": [name, unit],
                "two rows": [group, short] if short else [f"{name} ({unit})" if unit else name, None],
                "units above": [unit or None, name],
            }[shape]
            columns.append([*head, *(cell * factor if factor and cell is not None else cell for cell in cells)])
    rows = [list(row) for row in zip(*columns, strict=True)]
    return [["Job 1234"], []] * rng.randrange(2) + rows


def rewritten(rng):
    depths = ("Depth", LENGTH, [("From", ["top", "depth to top"], [0, 10]), ("To", ["bottom", "depth to"], [10, 30])])
    tops, bases = [GROUND, GROUND - 10], [GROUND - 10, GROUND - 30]
    levels = ("Level", {"mOD": 1, "mPD": 1}, [("Top", ["top", "top RL"], tops), ("Base", ["base level"], bases)])
    ranges = ("", None, [("", ["depth (m)", "depth range"], ["0.0 – 10.0", "10 to 30"])])
    place = rng.choice([depths, levels, ranges])
    layers = [
        place,
        ("", None, [("", ["soil type", "description"], ["Clay", "Stiff clay"])]),
        ("", None, [("", ["BH ref", "LocationID", "borehole no."], ["A", "A"])]),
        ("", WEIGHT, [("", ["total unit weight", "bulk density", "unit weight, γ"], [16, 20])]),
        ("Su", STRESS, [("top", ["su from", "cu top"], [10, 200]), ("bottom", ["su to", "su bot"], [30, 200])]),
        ("", None, [("", ["alpha", "adhesion factor"], [1, 0.5])]),
        ("", None, [("", ["settles"], ["yes", "no"])]),
        ("", STRESS, [("", ["qb", "unit end bearing"], [None, 4000])]),
    ]
    by_level = ("", {"mOD": 1}, [("", ["toe level", "tip elevation"], [GROUND - 20])])
    loads = [("Dead", ["DL", "Gk"], [750]), ("SDL", ["SDL", "superimposed dead load"], [150])]
    pile = [
        ("", None, [("", ["Pile Ref", "pile no."], ["P1"])]),
        ("", None, [("", ["BH ref", "nearest BH"], ["A"])]),
        ("", LENGTH, [("", ["side"], [0.5])]),
        by_level if place is levels else ("", LENGTH, [("", ["length", "design length"], [20])]),
        ("Loads", FORCE, [*loads, ("Live", ["LL", "imposed", "Qk"], [1000])]),
        *(("", None, [("", [label], [value])]) for label, value in COMMON.items()),
    ]
    return written(rng, layers), written(rng, pile)


def test_a_site_rewritten_gives_the_same_result():
    plunging = (900 + 1000) * 2.5 / (3000 + DRAG)  # CP4's check with the live load and no drag
    for seed in range(300):
        found = xlnsf.call("schedule", *rewritten(random.Random(seed)))
        assert not isinstance(found, CellError), (seed, found.reason)
        assert [found[-1][i] for i in (1, 5, 8)] == [pytest.approx(DRAG), pytest.approx(plunging), "FAIL"], seed
