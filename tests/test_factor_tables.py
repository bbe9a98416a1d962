"""Every entry of every table of factors, typed again from its source.

Wong is Wong (2011) and Raison is Raison (2012). The factors of EC7, AASHTO and Jeong and Briaud are from secondary
sources, not from the originals.
"""

import pytest

import xlnsf

NOT_HELD = xlnsf.CellError("#N/A")

# EN 1997-1 and its UK National Annex: (base, shaft) for each set, annex and answer to "is settlement verified?"
EC7_RESISTANCE = {
    ("R1", "recommended", "no"): {"driven": (1.0, 1.0), "bored": (1.25, 1.0), "cfa": (1.1, 1.0)},
    ("R2", "recommended", "no"): {"driven": (1.1, 1.1), "bored": (1.1, 1.1), "cfa": (1.1, 1.1)},
    ("R4", "recommended", "no"): {"driven": (1.3, 1.3), "bored": (1.6, 1.3), "cfa": (1.45, 1.3)},
    ("R4", "recommended", "yes"): {"driven": (1.3, 1.3), "bored": (1.6, 1.3), "cfa": (1.45, 1.3)},
    ("R1", "uk", "no"): {"driven": (1.0, 1.0), "bored": (1.0, 1.0), "cfa": (1.0, 1.0)},
    ("R2", "uk", "no"): dict.fromkeys(("driven", "bored", "cfa"), (NOT_HELD, NOT_HELD)),
    ("R4", "uk", "no"): {"driven": (1.7, 1.5), "bored": (2.0, 1.6), "cfa": (2.0, 1.6)},
    ("R4", "uk", "yes"): {"driven": (1.5, 1.3), "bored": (1.7, 1.4), "cfa": (1.7, 1.4)},
}


@pytest.mark.parametrize("pile_type", ["driven", "bored", "cfa"])
@pytest.mark.parametrize(("factor_set", "annex", "verified"), EC7_RESISTANCE)
def test_ec7_factors_on_resistance(factor_set, annex, verified, pile_type):
    found = [xlnsf.call("ec7_factor", part, pile_type, factor_set, annex, verified) for part in ("base", "shaft")]
    assert tuple(found) == EC7_RESISTANCE[factor_set, annex, verified][pile_type]


def test_settlement_is_not_taken_as_verified_unless_the_user_says_so():
    assert xlnsf.ec7_factor("base", "driven", "R4", "uk") == 1.7


@pytest.mark.parametrize(
    ("pile_type", "factor_set", "annex", "verified", "factor"),
    [
        ("driven", "R4", "uk", "yes", 1.7),
        ("bored", "R4", "uk", "yes", NOT_HELD),
        ("driven", "R1", "uk", "yes", NOT_HELD),
        ("driven", "R4", "recommended", "yes", NOT_HELD),
        ("driven", "R4", "uk", "no", NOT_HELD),
    ],
)
def test_ec7_factor_in_tension_is_held_for_raisons_pile_alone(pile_type, factor_set, annex, verified, factor):
    assert xlnsf.call("ec7_factor", "tension", pile_type, factor_set, annex, verified) == factor


@pytest.mark.parametrize(("factor_set", "permanent", "variable"), [("A1", 1.35, 1.5), ("A2", 1.0, 1.3)])
def test_ec7_factors_on_actions(factor_set, permanent, variable):
    assert xlnsf.ec7_action_factor("permanent", factor_set) == permanent
    assert xlnsf.ec7_action_factor("variable", factor_set) == variable


@pytest.mark.parametrize(("drainage", "factor"), [("drained", 1.25), ("undrained", 1.4)])
def test_ec7_factors_on_drag(drainage, factor):
    assert xlnsf.ec7_design_drag(100, drainage) == pytest.approx(100 * factor)


@pytest.mark.parametrize(
    ("installation", "loose", "medium", "dense"),
    [  # Wong, slide 19. Medium dense is the mean of his two columns.
        ("large displacement", 1, 1.5, 2),
        ("small displacement", 0.75, 1, 1.25),
        ("jetted", 0.5, 0.585, 0.67),
        ("bored", 0.67, 0.835, 1),
    ],
)
def test_ks_over_k0(installation, loose, medium, dense):
    found = [xlnsf.ks_ratio(installation, density) for density in ("loose", "medium dense", "dense")]
    assert found == pytest.approx([loose, medium, dense])


@pytest.mark.parametrize(
    ("material", "loose", "medium", "dense"),
    [  # Wong, slide 19. Medium dense is the mean of his two columns.
        ("rough concrete", 1, 1, 1),
        ("smooth concrete", 0.8, 0.9, 1),
        ("rough steel", 0.7, 0.8, 0.9),
        ("smooth steel", 0.5, 0.6, 0.7),
        ("timber", 0.8, 0.85, 0.9),
    ],
)
def test_delta_over_phi(material, loose, medium, dense):
    found = [xlnsf.delta_ratio(material, density) for density in ("loose", "medium dense", "dense")]
    assert found == pytest.approx([loose, medium, dense])


@pytest.mark.parametrize(
    ("method", "greatest", "least"), [("alpha", 1.4, 0.25), ("lambda", 1.05, 0.30), ("drilled shaft", 1.25, 0.35)]
)
def test_aashto_factors_on_drag(method, greatest, least):
    assert [xlnsf.aashto_drag_factor(method, bound) for bound in ("upper", "lower")] == [greatest, least]


def test_fhwa_factors_on_load_and_drag():
    assert xlnsf.fhwa_structural(800, 500, 2000) == pytest.approx((1.25 * 800 + 1.1 * 500) / 2000)


@pytest.mark.parametrize(
    ("arrangement", "eta"),
    [("single", 1), ("wide group", 1), ("close group", 0.67), ("hong kong group", 0.85)],  # Wong, slides 36, 40 to 42
)
def test_eta(arrangement, eta):
    assert xlnsf.eta(arrangement) == eta


@pytest.mark.parametrize(
    ("position", "close", "midway", "wide"),
    [("interior", 0.15, 0.325, 0.5), ("side", 0.4, 0.6, 0.8), ("corner", 0.5, 0.7, 0.9)],  # Jeong and Briaud
)
def test_group_factors(position, close, midway, wide):
    """They are published at 2.5 and 5 diameters. Closer piles keep the first, and wider ones get no reduction."""
    found = [xlnsf.group_factor(position, spacing) for spacing in (2, 2.5, 3.75, 5, 5.01)]
    assert found == pytest.approx([close, close, midway, wide, 1])


@pytest.mark.parametrize(
    ("toe", "lower", "upper"),
    [  # Wong, slides 8 to 11
        ("cp4 friction", 0.6, 0.6),
        ("cp4 end bearing", 1.0, 1.0),
        ("floating", 0.6, 0.6),
        ("stiff clay", 0.7, 0.9),
        ("hard clay", 0.9, 1.0),
        ("dense sand", 0.95, 0.95),
        ("rock", 1.0, 1.0),
    ],
)
def test_neutral_point_factors(toe, lower, upper):
    assert [xlnsf.neutral_factor(toe, bound) for bound in ("lower", "upper")] == [lower, upper]
    assert xlnsf.neutral_factor(toe) == upper
    assert xlnsf.neutral_depth(toe, 20) == pytest.approx(20 * upper)


@pytest.mark.parametrize(
    ("code", "test_load", "limit"),
    [  # Wong, slides 57, 63 and 68, for a load of 1000 kN and η × drag = 0.67 × 300 = 201 kN
        ("cp4", 1000 + 2 * 201, 10),
        ("hdb", 1000 + 2 * 201, 10),
        ("ec7", 1000 + 2 * 201, NOT_HELD),
        ("hong kong", 2 * 1000 + 201, NOT_HELD),
        ("single drag", 1000 + 201, 10),
        ("wong", 1000 + 2 * 201, 25),
    ],
)
def test_load_tests(code, test_load, limit):
    assert xlnsf.test_load(code, 1000, 300, 0.67) == pytest.approx(test_load)
    assert xlnsf.test_allowable(code, test_load, 300, 0.67) == pytest.approx(1000)
    assert xlnsf.call("test_limit", code) == limit
