"""The jobs of docs/jobs.md, each by another method; and their features used together."""

import doctest
import re

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import xlnsf
from tests.helpers import ROOT

PERIMETER, AREA = np.pi * 0.6, np.pi * 0.3**2
RADIAL_RATE = 8 * 3 / (1.575**2 * (np.log(1.575 / 0.06) - 0.75))


def job(title):
    """The tables that a job of the manual sets up."""
    section = (ROOT / "docs" / "jobs.md").read_text("utf-8").split(f"\n## {title}")[1].split("\n## ")[0]
    names = {}
    for block in re.findall(r"(?ms)^```pycon\n(.*?)^```", section):
        for example in doctest.DocTestParser().get_examples(block):
            if not example.want:
                exec(example.source, names)
    return names


RECLAMATION, CITY, ABUTMENT = map(job, ("A reclamation", "A city", "A bridge"))


def left_to_settle(depth, years):
    """In mm: Terzaghi's series for 16 m of clay that drains at its top, times Barron's share."""
    m, share = np.pi * (np.arange(200) + 0.5), np.clip((depth - 4) / 16, 0, 1)
    vertical = (2 / m**2 * np.cos(m * share) * np.exp(-(m**2) * 1.5 * years / 16**2)).sum()
    return 76 * 16 * vertical * np.exp(-RADIAL_RATE * years)


def by_shooting(years, coating):
    """The drag in kN and the head's settlement in mm. The toe is moved until the force at the head is the load."""

    def slopes(z, state):
        movement, force = state
        stress = np.interp(z, [0, 4, 20, 26], np.cumsum([0, 76, 16 * 6.19, 6 * 10.19]))
        beta = 0.35 * coating if z < 4 else 0.22 * coating if z < 20 else 0.6
        share = np.clip((left_to_settle(z, years) - movement) / 5, -1, 1)
        return [-1000 * force / (30e6 * AREA), PERIMETER * beta * stress * share]

    def upward(toe):
        return solve_ivp(slopes, (26, 0), [toe, 6000 * AREA * toe / 30], max_step=0.1, rtol=1e-6).y

    movement, force = upward(brentq(lambda toe: upward(toe)[1, -1] - 900, 0, 30, xtol=1e-4))
    return force.max() - 900, movement[-1]


@pytest.mark.parametrize(("years", "coating"), [(0.75, 1), (1, 1), (0.5, 0.2)])
def test_the_reclamation_by_shooting(years, coating):
    layers = RECLAMATION["layers"]
    pile = RECLAMATION["pile"] | {"installed": years, "sleeve_depth": 20, "sleeve_coating": coating}
    assert xlnsf.soil_settlement(layers, pile, 0) == pytest.approx(left_to_settle(0, years), rel=1e-5)
    found = xlnsf.drag_load(layers, pile), xlnsf.downdrag(layers, pile)
    assert found == pytest.approx(by_shooting(years, coating), rel=3e-3)


def test_the_reclamations_creep_by_hand():
    assert left_to_settle(0, 1) < 0.1 * 1216  # so tp is past when the pile goes in
    by_hand = left_to_settle(0, 1) + 16_000 * 0.02 / 2.8 * np.log10(50)
    assert xlnsf.soil_settlement(RECLAMATION["creeping"], RECLAMATION["for_life"], 0) == pytest.approx(
        by_hand, rel=1e-5
    )


@pytest.mark.parametrize(("layers", "at_base"), [("still", 18 * 9.81), ("pumped", 30)])
def test_the_city_by_hand(layers, at_base):
    stress = 2 * 18 + 18 * 16.5 - at_base
    drag = PERIMETER * (0.3 * 18 * 2 + 0.25 * (36 + stress) / 2 * 18)
    ground = (PERIMETER * 0.5 * (stress + 6 * 10.19) * 12 + 5000 * AREA) / 2
    assert xlnsf.drag_load(CITY[layers], CITY["pile"]) == pytest.approx(drag)
    row = xlnsf.call("schedule", CITY[layers], CITY["pile"])[-1]
    assert [row[2], row[4]] == pytest.approx([(900 + drag) / ground, (900 + drag) / (AREA * 30_000 / 4)])


@pytest.mark.parametrize(("coating", "pressure"), [(1, 120), (0.2, 120), (0.2, 60)])
def test_the_abutment_by_line_loads(coating, pressure):
    def stress(z):
        def flamant(angle):
            return np.clip((18 - z * np.tan(angle)) / 12, 0, 1) * np.cos(angle) ** 2

        added = 4 / np.pi * pressure * quad(flamant, 0, np.arctan(18 / z), points=[np.arctan(6 / z)])[0]
        return added + 7.19 * min(z, 14) + 10.19 * max(z - 14, 0)

    drag, shaft = PERIMETER * 0.25 * coating * quad(stress, 0, 14)[0], PERIMETER * 0.5 * quad(stress, 14, 22)[0]
    used = (900 + 1.25 * drag) / ((shaft / 1.5 + 5000 * AREA / 1.7) / 1.4)
    layers, pile = ABUTMENT["layers"], ABUTMENT["coated"] | {"sleeve_coating": coating, "surcharge": pressure}
    found = xlnsf.drag_load(layers, pile), xlnsf.shaft_resistance(layers, pile), xlnsf.utilisation(layers, pile, "ec7")
    assert found == pytest.approx((drag, shaft, used), rel=1e-3)


def test_each_feature_counts_in_a_schedule_as_it_does_alone():
    bank = {"surcharge": 50, "crest_width": 10, "slope_width": 5}
    changes = [{}, {"installed": 0.5}, {"drain_spacing": 2}, {"drain_pattern": "square"}, {"drain_depth": 12}]
    changes += [{"sleeve_depth": 20, "sleeve_coating": 0.2}, {"surcharge": 50}, bank, bank | {"offset": 9}]
    changes += [{"water_depth_drag": 6}, {"water_depth_before": 5}, {"excavation": 2, "cutoff": 2}, {"years": 1.2}]
    layers, piles = RECLAMATION["layers"], [RECLAMATION["pile"] | {"installed": 1} | change for change in changes]
    drags = [row[1] for row in xlnsf.call("schedule", layers, piles)[-len(piles) :]]
    assert drags == pytest.approx([xlnsf.drag_load(layers, pile) for pile in piles])
    assert len(set(np.round(drags, 1))) == len(piles)


@pytest.mark.parametrize(("pile", "is_said"), [("wide", True), ("pile", False)])
def test_an_offset_from_an_embankment_of_no_stated_width_is_said_to_be_unused(pile, is_said):
    said = xlnsf.remarks("verdict", ABUTMENT["layers"], ABUTMENT[pile] | {"offset": 15})
    assert ("offset is not used" in said) == is_said
