"""API's α, rock sockets, and toes from N or qu, against hand calculations."""

import math

import pytest

import xlnsf
from tests.test_template_verdicts import design, word
from xlnsf import InputError

CLAY = {"thickness": 10, "unit_weight": 20, "beta": 0.3, "settles": "yes"}
FIRM = {"thickness": 10, "unit_weight": 20, "fs": 50, "settles": "no"}
SAND = FIRM | {"toe_method": "spt", "n": 30, "qb_factor": 200}
ROCK = {"thickness": 10, "unit_weight": 24, "settles": "no", "method": "rock", "socket_factor": 1, "qu": 4}
ROCK |= {"toe_method": "rock", "qb_factor": 2.5}
PILE = {"shape": "square", "size": 0.5, "length": 12, "water_depth": 0, "gamma_w": 10, "neutral": "base", "load": 100}
PILE |= {"code": "cp4", "eta": 1, "safety_factor": 2}


def remarks(layers, pile=PILE, of=xlnsf.verdict):
    return " ".join(caution.message for caution in of.cautions(layers, pile))


@pytest.mark.parametrize(("cu", "stress", "alpha"), [(16, 100, 1), (25, 100, 1), (64, 100, 0.625), (160, 10, 0.25)])
def test_apis_alpha(cu, stress, alpha):
    assert xlnsf.fs_api(cu, stress) == pytest.approx(alpha * cu)


def test_api_down_a_pile_and_its_warning_for_drag():
    layers = [{"thickness": 10, "unit_weight": 20, "method": "api", "cu": 20, "settles": "yes"}, SAND]
    # σ′v = 10·z reaches cu at 2 m, and 4·cu at 8 m, below which α is 1.
    by_hand = 10 * 2 / 1.25 + 0.5 * math.sqrt(200) * (8**1.5 - 2**1.5) / 1.5 + 20 * 2
    assert xlnsf.drag_load(layers, PILE) == pytest.approx(2 * by_hand, rel=1e-4)
    assert "rule for resistance" in remarks(layers, of=xlnsf.drag_load)


def test_a_socket_and_its_toe():
    assert xlnsf.shaft_resistance([CLAY, ROCK], PILE) == pytest.approx(4 * 101.325 * math.sqrt(4000 / 101.325))
    assert xlnsf.toe_resistance([CLAY, ROCK], PILE) == pytest.approx(2500)
    assert xlnsf.verdict([CLAY, ROCK], PILE) == "PASS"
    assert "2.5 × 4000 kPa" in str(xlnsf.toe_resistance.working([CLAY, ROCK], PILE))


@pytest.mark.parametrize(
    ("changes", "qb"),
    [({}, 6000), ({"n_base": 50}, 6800), ({"qb_limit": 5000}, 5000), ({"qb": 900}, 900), ({"phi": 35, "cu": 9}, 6000)],
)
def test_a_toe_from_n(changes, qb):
    assert xlnsf.toe_resistance([CLAY, SAND | changes], PILE) == pytest.approx(qb / 4)


@pytest.mark.parametrize(
    ("layer", "label", "value"),
    [
        (SAND, "qb_factor", None),
        (SAND, "n", None),
        (SAND, "n", ">50"),
        (SAND, "n_base", ">50"),
        (SAND, "qb_limit", "tbc"),
        (SAND, "toe_method", None),
        (ROCK, "qu", "weak"),
        (ROCK, "qb_factor", None),
    ],
)
def test_what_the_toe_lacks_is_named(layer, label, value):
    with pytest.raises(InputError, match=f"column {label}:"):
        xlnsf.toe_resistance([CLAY, layer | {label: value}], PILE)


@pytest.mark.parametrize(
    ("below", "pile", "said"),
    [
        ([SAND | {"n_base": 0, "thickness": 4}], {"load": 150}, "toe_zone"),
        ([SAND | {"thickness": 3}, SAND | {"n": 1}], {}, "toe_zone"),
        ([ROCK | {"thickness": 3}, ROCK | {"qu": 0.2}], {"load": 1400}, "toe_zone"),
        ([ROCK | {"qu": 4000, "fs_limit": 500}], {}, "qu"),
        ([ROCK | {"qb_factor": 200}], {}, "too large for rock"),
        ([ROCK | {"qu": 60}], {"fcu": 40}, "concrete"),
        ([SAND | {"qb_factor": 9}], {"load": 0, "neutral": 0}, "kPa per blow"),
        ([SAND | {"n": 300}], {}, "n ="),
        ([SAND | {"toe_method": None, "phi": 35}], {}, "give toe_method"),
    ],
)
def test_doubts_and_slips_hold_back_a_pass(below, pile, said):
    assert xlnsf.verdict([CLAY, *below], PILE | pile) == "NOT CHECKED"
    assert said in remarks([CLAY, *below], PILE | pile)


def test_notes_under_the_new_labels_change_nothing():
    noted = FIRM | {"qb": 6000, "qu": 5000, "socket_factor": "see report", "qb_factor": "n/a"}
    assert xlnsf.verdict([CLAY | {"qu": "soft"}, noted], PILE) == "PASS"


def test_a_units_factor_goes_only_with_its_own_method():
    units = [{"unit": "sand", "toe_method": "spt", "qb_factor": 200}]
    own = FIRM | {"unit": "sand", "n": 30, "phi": 35}
    assert xlnsf.toe_resistance(xlnsf.with_units([CLAY, own], units), PILE) == pytest.approx(1500)
    with pytest.raises(InputError, match="qb_factor"):
        xlnsf.toe_resistance(xlnsf.with_units([CLAY, own | {"toe_method": "rock", "qu": 4}], units), PILE)


@pytest.mark.parametrize("changes", [{"toe_method": "spt"}, {"toe_method": "Rock"}, {"method": "api"}])
def test_the_design_template_gives_no_number_of_its_own_for_a_word_that_it_lacks(changes):
    book = design([CLAY, FIRM | {"thickness": 30, "phi": 35} | changes])
    assert word(book["verdict"]) != "PASS"
    assert not isinstance(book["toe" if "toe_method" in changes else "utilisation"], float)
