"""The design workbook, filled in for other sites."""

import math

import pytest

from tests.helpers import fill, rows_of, template
from tests.sites import brute_friction, random_site

CLAY = [{"name": "Clay", "thickness": 30, "unit_weight": 18, "settles": "yes", "alpha": 0.5, "cu": 80}]
BORED = {"shape": "circle", "size": 1, "length": 20, "cutoff": 0, "load": 200, "live_load": 0, "neutral": "floating"}


def one_layer(**changes):
    return fill(template("pile_design", **BORED | changes), "layers", CLAY)


def twelve_layers(**changes):
    layers = [
        {"name": f"Soft silty clay {i}", "thickness": 2, "unit_weight": 16, "settles": "yes", "alpha": 1, "cu": 10 + i}
        | {"cu_base": 40 + i, "fs_limit": 30}
        if i % 2
        else {"name": f"Sand {i}", "thickness": 2.5, "unit_weight": 19, "beta": 0.3, "c": 2, "phi": 32, "coating": 0.8}
        | {"settles": "yes"}
        for i in range(11)
    ]
    layers.append({"name": "Mudstone", "thickness": 10, "unit_weight": 22, "fs": 200, "qb": 8000, "settles": "no"})
    pile = {"shape": "circle", "size": 0.75, "length": 29, "code": "ec7", "neutral": "base", "pile_type": "bored"}
    return fill(template("pile_design", **pile | {"water_depth": 3} | changes), "layers", layers)


def test_one_layer_by_hand():
    book = one_layer()
    drag, resistance = 40 * math.pi * 12, 40 * math.pi * 8 + 720 * math.pi / 4
    assert (book["neutral_plane"], book["drag_load"]) == pytest.approx((12, drag))
    assert book["utilisation"] == pytest.approx((200 + 0.67 * drag) / (resistance / 2))
    assert book["verdict"].startswith("FAIL: utilisation 1.541, governed by CP4 ground, with drag")
    assert "toe is in settling soil" in book["remarks"]
    assert "toe is in settling soil" in book["length_remarks"]
    book["load"] = 900
    assert (book["required_length"], book.errors) == ("none", {})


def test_twelve_layers_and_the_required_length():
    book = twelve_layers()
    assert (book["checked"], book.errors) == (1, {})
    length = book["required_length"]
    assert [twelve_layers(length=each)["verdict"][:4] for each in (length, length - 0.02)] == ["PASS", "FAIL"]


@pytest.mark.parametrize("seed", range(12))
def test_the_rows_agree_with_the_whole_profile_and_with_brute_force(seed):
    layers, pile = random_site(seed)
    for i, layer in enumerate(layers):
        layer.pop("fs_base", None)
        layer |= {"settles": "yes" if i <= len(layers) / 2 else "no", "drainage": "drained", "phi": 30}
        if "ks" in layer:
            layer["beta"] = layer.pop("ks") * math.tan(math.radians(layer.pop("delta")))
        if seed % 2:
            del layer["qb"]
    pile |= {"neutral": ("equilibrium", "stiff clay", "base", 0.1)[seed % 4], "load": pile["load"] / 2}
    choices = {"code": ("cp4", "ec7", "da2")[seed % 3], "annex": "recommended"}
    book = fill(template("pile_design", **pile | choices), "layers", layers)
    assert ({row["Agree"] for row in rows_of(book, "self_check")}, book.errors) == ({"yes"}, {})
    assert book["drag_load"] == pytest.approx(brute_friction(layers, pile, pile["cutoff"], book["plane"]), rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"length": 31}, "below the log"),
        ({"eta": None}, "eta: it is blank"),
        ({"cutoff": "0,5"}, "for Depth of the cut-off."),
        ({"neutral": "equilibrium", "toe_mobilisation": "30%!"}, "for Share of the toe in equilibrium."),
    ],
)
def test_bad_input_gives_a_reason_and_no_result(changes, words):
    book = one_layer(**changes)
    assert (book["verdict"][:11], book["drag_load"], words in f"{book['verdict']}{book['remarks']}") == (
        "NOT CHECKED",
        "",
        True,
    )


def test_a_formula_typed_over_in_the_workings_is_caught():
    book = one_layer()
    book.document.formulas[book.area("shaft_perimeter").first] = book.document.formulas[book.area("toe_area").first]
    book.recalculate()
    assert book["verdict"].startswith("NOT CHECKED")


def test_raisons_example_with_the_exact_nq_and_a_heavier_load():
    book = template("ec7_example", sand_nq=None, design_load=470)
    assert book["design_resistance"] == pytest.approx(464, rel=0.005)
    assert book["design_resistance"] > template("ec7_example")["design_resistance"]
    assert book["verdict"].startswith("FAIL")


def test_a_pile_that_plunges_fails():
    book = one_layer(neutral="equilibrium", load=9999)
    assert (book["verdict"][:4], book["drag_load"], book.errors) == ("FAIL", 0, {})
