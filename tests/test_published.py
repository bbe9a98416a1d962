import numpy as np
import pytest

from tests.helpers import shared
from tools import published


@pytest.mark.parametrize("case", [case for _, case in published.cases()], ids=lambda case: case.what)
def test_published_case(case):
    assert list(case.ours) == pytest.approx(list(case.right or case.printed), abs=case.within, rel=case.share)


def test_the_best_printed_method_depends_on_the_measure():
    best = [published.named("friction_methods", f"best_printed_by_{key}") for key in ("log", "rmse", "percent")]
    assert [text.split(": ")[1].split()[0] for text in best] == ["[10]", "[13]", "[8]"]


def test_fhwa_example_on_its_whole_table():
    depth, shaft, toe = np.loadtxt(shared("gec12_resistance.csv"), delimiter=",", skiprows=1).T
    depth, shaft = np.append(0, depth), np.append(0, shaft)
    rows = zip(depth[1:], np.diff(shaft) / np.diff(depth), toe, strict=True)
    layers = [["base (ft)", "fs (ksf)", "qb (ksf)"], *map(list, rows)]
    pile = {"perimeter (ft)": 1, "area (ft2)": 1, "length (ft)": 60, "load (kip)": 201, "neutral": "equilibrium"}
    calls = "NSF_NEUTRAL_PLANE(#)/0.3048", "NSF_DRAG_LOAD(#)/4.44822", "NSF_AXIAL_FORCE(#,NSF_NEUTRAL_PLANE(#))/4.44822"
    found = published.by_formulas(
        layers, pile | {"resistance": 9999}, *calls, "INDEX(NSF_COMPARE_CODES(#),12,3)/4.44822"
    )
    assert found == pytest.approx([54, 285, 486, 565], abs=0.7)
