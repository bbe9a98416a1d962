"""Groups: the block, the inner pile and the raft, by hand and by brute force."""

import numpy as np
import pytest

import xlnsf
from xlnsf import InputError

SOFT = {"thickness": 2, "unit_weight": 16, "alpha": 0.7, "cu": 15, "settles": "yes", "mv": 0}
FIRM = {"thickness": 28, "unit_weight": 20, "fs": 50, "qb": 4000, "settles": "no", "mv": 0.1}
PILE = {"shape": "square", "size": 0.4, "length": 12, "water_depth": 40, "neutral": "base", "load": 100, "ea": 1e6}
PILE |= {"rows": 3, "columns": 3, "spacing": 1}
FT, KIP = 0.3048, 4.4482216


def remarks(function, layers, pile):
    return " ".join(caution.message for caution in function.cautions(layers, pile))


def test_the_textbooks_blocks():
    assert xlnsf.block_drag(2.4, 2.4, 2, 15, 16) == pytest.approx(472.32)
    assert xlnsf.block_drag(2.5, 2.5, 3, 18, 15) == pytest.approx(821.25)
    assert xlnsf.block_drag_load([SOFT, FIRM], PILE) == pytest.approx(472.32)
    assert "9 × 33.6 = 302.4 kN" in str(xlnsf.block_drag_load.working([SOFT, FIRM], PILE))


@pytest.mark.parametrize(
    ("layer", "pile", "drag"),
    [
        ({"coating": 0.1, "fs_limit": 5}, {"sleeve_depth": 2, "sleeve_coating": 0.1}, 472.32),
        ({"cu_drag": 30}, {}, 576 + 184.32),
        ({"liquefies": "yes"}, {"liquefied_friction": 0.5}, 144 + 184.32),
        ({}, {"cutoff": 1}, 472.32 / 2),
        ({}, {"excavation": 1}, 472.32 / 2),
        ({}, {"surcharge": 10}, 472.32 + 57.6),
        ({}, {"water_depth": 0, "gamma_w": 10}, 288 + 5.76 * 12),
        ({}, {"rows": 1}, 5.6 * 30 + 0.96 * 32),
        ({}, {"neutral": 0}, 0),
        ({"alpha": None, "cu": None, "ks": 1, "delta": 20, "phi": 45}, {}, 9.6 * 32 + 184.32),
    ],
)
def test_the_block_by_hand(layer, pile, drag):
    assert xlnsf.block_drag_load([SOFT | layer, FIRM], PILE | pile) == pytest.approx(drag)


@pytest.mark.parametrize("function", [xlnsf.block_drag_load, xlnsf.group_settlement])
@pytest.mark.parametrize(("label", "value"), [("rows", 2.5), ("spacing", 0.39), ("columns", None), ("spacing", None)])
def test_an_impossible_group_is_refused_and_spoils_only_its_own_row(function, label, value):
    with pytest.raises(InputError, match=label):
        function([SOFT, FIRM], PILE | {label: value})
    bad, good = np.ravel(function.in_cells([[SOFT, FIRM], [PILE | {label: value}, PILE]]))
    assert label in bad.reason
    assert good == function([SOFT, FIRM], PILE)


def test_the_group_stands_among_the_checks_not_made():
    pile = PILE | {"code": "cp4", "eta": 1, "safety_factor": 2}
    assert "the group" in remarks(xlnsf.verdict, [SOFT, FIRM], pile)
    assert "the group" not in remarks(xlnsf.verdict, [SOFT, FIRM], pile | {"rows": 1, "columns": 1})


def test_the_raft_by_hand():
    by_hand = 0.1 * 900 * (1 / 2.4 - 1 / 30.4) + (100 + 33.6 / 2) * 2 / 1000
    assert xlnsf.group_settlement([SOFT, FIRM], PILE) == pytest.approx(by_hand, rel=1e-5)
    assert xlnsf.group_settlement([SOFT, FIRM], PILE | {"surcharge": 10}) == pytest.approx(by_hand + 28, rel=1e-5)
    assert "Q = 900 kN" in str(xlnsf.group_settlement.working([SOFT, FIRM], PILE))


def test_no_ground_is_silently_rigid():
    with pytest.raises(InputError, match="column mv"):
        xlnsf.group_settlement([SOFT, FIRM | {"mv": None}], PILE)
    short = [SOFT, FIRM | {"thickness": 10}]
    assert "where the log ends" in remarks(xlnsf.group_settlement, short, PILE | {"load": 900})
    assert "where the log ends" not in remarks(xlnsf.group_settlement, [SOFT, FIRM], PILE)
    with pytest.raises(InputError, match="plunges"):
        xlnsf.group_settlement([SOFT, FIRM], PILE | {"load": 5000})


def test_with_load_transfer_the_raft_takes_its_plane_and_its_forces():
    layers = [SOFT | {"mv": 2}, FIRM | {"mv": 0}]
    pile = PILE | {"neutral": "load transfer", "shaft_slip": 5, "toe_slip": 20, "surcharge": 30, "load": 0}
    assert xlnsf.group_settlement(layers, pile) == pytest.approx(xlnsf.downdrag(layers, pile), rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_all_three_by_brute_force(seed):
    between = np.random.default_rng(seed).uniform
    beta, for_drag, kept, coating, cc, ocr = between([0.2, 0.3, 0.2, 0.1, 0.1, 1], [0.3, 0.5, 0.8, 0.9, 0.5, 1.5])
    pressure, crest, slope, u, area, spacing = between([20, 4, 2, 0, 2, 1], [80, 20, 10, 40, 9, 3])
    layers = [
        {"thickness": 4, "unit_weight": 18, "beta": beta, "beta_drag": for_drag, "liquefies": "yes", "mv": 0.2},
        {"thickness": 26, "unit_weight": 19, "beta": beta, "pore_pressure": u, "cc": cc, "cr": 0.03, "e0": 1},
    ]
    layers[1] |= {"ocr": ocr, "qb": 5000}
    pile = PILE | {"neutral": 9, "water_depth": 0, "gamma_w": 10, "tributary_area": area, "spacing": spacing, "rows": 2}
    pile |= {"surcharge": pressure, "crest_width": crest, "slope_width": slope}
    pile |= {"sleeve_depth": 3, "sleeve_size": 0.5, "sleeve_coating": coating}
    dz = 0.001
    z = np.arange(dz / 2, 30, dz)
    above, half = z < 9, crest / 2
    added = 2 * pressure / np.pi * ((slope + half) * np.arctan((slope + half) / z) - half * np.arctan(half / z)) / slope
    before = np.where(z < 4, 8 * z, 32 + 9 * (z - 4))
    stress = before + added + np.where(z < 4, 0, 40 - u)
    static, girth = np.where(z < 4, for_drag, beta), np.where(z < 3, 2 * coating, 1.6)
    liquefied, width, length = static * np.where(z < 4, kept, 1), spacing + 0.4, 2 * spacing + 0.4

    inner = 0
    for rate, free in zip((liquefied * girth)[above], stress[above], strict=True):
        inner += rate * (free - inner / area) * dz
    block = 2 * (width + length) * (liquefied * stress)[above].sum() * dz + width * length * stress[above][-1]
    assert xlnsf.group_drag_load(layers, pile | {"liquefied_friction": kept}) == pytest.approx(inner, rel=5e-4)
    assert xlnsf.block_drag_load(layers, pile | {"liquefied_friction": kept}) == pytest.approx(block, rel=5e-4)

    final = (stress + 600 / ((width + abs(z - 9)) * (length + abs(z - 9))))[~above]
    yields = np.minimum(ocr * before[~above], final)
    ground = (0.03 * np.log10(yields / before[~above]) + cc * np.log10(final / yields)).sum() / 2 * dz
    force = 100 + (static * girth * stress).cumsum() * dz
    shortening = (force / np.where(z < 3, 1e6 * 0.25 / 0.16, 1e6))[above].sum() * dz
    assert xlnsf.group_settlement(layers, pile) == pytest.approx(1000 * (ground + shortening), rel=5e-4)
