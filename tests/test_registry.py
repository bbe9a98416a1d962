"""A code that is registered appears, rightly, wherever codes do."""

import copy

import pytest

import xlnsf
from tests.helpers import VALUE
from tests.made_up_code import ATLANTIS
from tests.sites import grid
from xlnsf.codes.registry import CODES, register
from xlnsf.inputs.labels import CODE, NEUTRAL, NEUTRAL_RULES, PILE

# With the plane at 5 m: drag 100, shaft 100 + 100 a metre below 10 m, toe 900.
LAYERS = [{"thickness": 10, "fs": 20, "settles": "yes"}, {"thickness": 20, "fs": 100, "qb": 9000, "settles": "no"}]
ONE = {"perimeter": 1, "area": 0.1, "length": 20, "load": 640, "live_load": 60, "neutral": "atlantis half"}
ONE |= {"code": "atlantis", "atlantis_factor": 2, "crushing_load": 500}


@pytest.fixture(autouse=True)
def _atlantis():
    changed = [CODES, NEUTRAL_RULES, vars(CODE), vars(NEUTRAL), PILE.by_name, PILE.spellings]
    before = [copy.copy(each) for each in changed]
    register(ATLANTIS)
    yield
    for now, then in zip(changed, before, strict=True):
        now.clear()
        now.update(then)
    PILE.match.cache_clear()


def test_in_the_schedule():
    cp4 = ONE | {"code": "cp4", "eta": 1, "safety_factor": 2}
    crushed, unchecked, other = xlnsf.call("schedule", LAYERS, grid([ONE, ONE | {"crushing_load": None}, cp4]))
    assert crushed[:9] == pytest.approx([5, 100, 0.8, "", 1.68, 1.68, 16, 1920, "FAIL"])
    assert (unchecked[4], unchecked[8]) == ("", "PASS")
    assert (other[2], other[4], other[7]) == (0.74, "", 840)


def test_in_the_comparison_without_pushing_out_the_released_rows():
    rows = [row[:7] for row in xlnsf.call("compare_codes", LAYERS, ONE, "all") if row[0] == "Atlantis"]
    assert rows == [
        ["Atlantis", "ground", 800, 1000, 0.8, 840, "PASS"],
        ["Atlantis", "section", 840, 500, 1.68, 300, "FAIL"],
        ["Atlantis", "test load", 1920, "", "", "", ""],
    ]
    assert {row[0] for row in xlnsf.call("compare_codes", LAYERS, ONE, "Atlantis; cp4")[1:]} == {
        "Atlantis",
        "CP4",
        "CP4/HDB",
        "Any code",
    }
    assert len(xlnsf.call("compare_codes", LAYERS, ONE)) == 1 + 14
    assert xlnsf.call("compare_codes", LAYERS, ONE, "lemuria") == VALUE


def test_in_the_utilisation_and_the_required_length():
    assert xlnsf.utilisation(LAYERS, ONE, "Atlantis") == 0.8
    assert xlnsf.required_length(LAYERS, ONE, "atlantis") == pytest.approx(16)
    assert "atlantis_factor" in xlnsf.call("utilisation", LAYERS, ONE | {"atlantis_factor": None}, "atlantis").reason


def test_a_key_is_registered_once():
    with pytest.raises(ValueError, match="already a code"):
        register(ATLANTIS)
