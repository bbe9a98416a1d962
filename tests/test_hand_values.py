"""The mechanics and the code checks of a pile in layered ground, against values worked by hand. Forces are in kN."""

import math

import pytest

import xlnsf

# A square of 0.5 m has a perimeter of 2 m and an area of 0.25 m².
SQUARE = {"shape": "square", "size": 0.5}

LAYERS = [
    {"thickness": 4, "fs": 25, "drainage": "drained", "settles": "yes"},  # drag 2 × 4 × 25 = 200
    {"thickness": 6, "alpha": 0.5, "cu": 50, "settles": "yes"},  # drag 2 × 6 × 25 = 300, undrained
    {"thickness": 30, "fs": 100, "qb": 6000, "settles": "no"},  # shaft 2 × 10 × 100 = 2000; toe 0.25 × 6000 = 1500
]
PILE = SQUARE | {"length": 20, "neutral": "base", "load": 800, "live_load": 300}
PILE |= {"eta": 1, "safety_factor": 2, "fcu": 40, "resistance": 4000}
PILE |= {"annex": "recommended", "pile_type": "bored", "model_factor": 1.25}

DRAG, LIVE = "geotechnical, with drag", "geotechnical, with live load"
ULTIMATE, SECTION_DRAG, SECTION_LIVE = "ultimate, without drag", "structural, with drag", "structural, with live load"


def records(function, *arguments):
    header, *rows = xlnsf.call(function, *arguments)
    return [dict(zip(header, row, strict=True)) for row in rows]


def column(rows, name):
    return [row[name] for row in rows]


def compared(changes, code, check):
    rows = records("compare_codes", LAYERS, PILE | changes)
    return {(row["code"], row["check"]): row for row in rows}[code, check]


def forces(changes, code, check):
    row = compared(changes, code, check)
    return row["demand (kN)"], row["resistance (kN)"]


def scheduled(changes):
    return xlnsf.schedule(LAYERS, PILE | changes).iloc[0]


# The toe


@pytest.mark.parametrize(
    ("clay", "qb"),
    [
        ({}, 9 * 100),
        ({"nc": 7.5}, 7.5 * 100),
        ({"nc": 7.5, "cu_base": 200}, 7.5 * 140),  # the toe is 8 m into 20 m: cu = 100 + 0.4 × 100
        ({"nc": 7.5, "qb_limit": 600}, 600),
        ({"nc": 7.5, "qb": 2000}, 2000),
        ({"nc": 7.5, "phi": 25, "drainage": "undrained"}, 7.5 * 100),
    ],
)
def test_a_toe_in_clay_takes_its_own_layers_nc(clay, qb):
    layers = [{"thickness": 4, "alpha": 1, "cu": 20, "nc": 6}, {"thickness": 20, "alpha": 0.5, "cu": 100} | clay]
    assert xlnsf.toe_resistance(layers, SQUARE | {"length": 12}) == pytest.approx(0.25 * qb)


# At φ′ = 30°, tan²φ′ = 1/3. So Nq = 3·e^(π/√3) = 18.401, sc = 1.2 + 1/27 and
# dc = 1 + 0.35 / (B/D + 0.6 / (1 + 7/9)) = 1 + 0.35 / (B/D + 0.3375).
NQ, SC = 3 * math.exp(math.pi / math.sqrt(3)), 1.2 + 1 / 27
SAND = {"unit_weight": 20, "beta": 0.5, "phi": 30}
WATER = {"water_depth": 2, "gamma_w": 10}


def sand_toe(area, size, embedment):
    """At a depth of 6 m in SAND, where σ′v = 6 × 20 − 4 × 10 = 80 kPa."""
    return area * 80 * NQ * SC * (1 + 0.35 / (size / embedment + 0.3375))


@pytest.mark.parametrize(
    ("above", "cutoff", "embedment"),
    [
        ({"phi": 25}, 0, 4),  # from the top of the sand, at 2 m
        ({"phi": 25}, 1, 4),
        ({"phi": 25}, 3, 3),  # the sand above the cut-off does not count
        ({"nq": 10}, 0, 4),  # another Nq is another stratum
        ({}, 0, 6),  # one stratum in two rows
        ({}, 1, 5),
    ],
)
def test_embedment_counts_from_the_stratums_top_or_the_cutoff(above, cutoff, embedment):
    layers = [SAND | {"thickness": 2} | above, SAND | {"thickness": 20}]
    pile = SQUARE | WATER | {"cutoff": cutoff, "length": 6 - cutoff}
    assert xlnsf.toe_resistance(layers, pile) == pytest.approx(sand_toe(0.25, 0.5, embedment))


@pytest.mark.parametrize(
    ("section", "perimeter", "area", "size"),
    [
        ({"shape": "square", "size": 0.4}, 1.6, 0.16, 0.4),
        ({"shape": "circle", "size": 0.6}, 0.6 * math.pi, 0.09 * math.pi, 0.6),
        ({"perimeter": 1.6, "area": 0.15}, 1.6, 0.15, 0.375),  # B = 4 × area / perimeter
    ],
)
def test_the_section(section, perimeter, area, size):
    layers, pile = [SAND | {"thickness": 20}], section | WATER | {"length": 6}
    assert xlnsf.toe_resistance(layers, pile) == pytest.approx(sand_toe(area, size, 6))
    # ∫σ′v dz = 2 × 40 / 2 + 4 × (40 + 80) / 2 = 280
    assert xlnsf.shaft_friction(layers, pile, 0, 6) == pytest.approx(perimeter * 0.5 * 280)


# Water, stress and friction


@pytest.mark.parametrize(
    ("water", "depths", "pressures", "stresses"),
    [  # 20 kN/m³ throughout
        ({"water_depth": 3, "gamma_w": 10}, [0, 3, 4, 8], [0, 0, 10, 50], [0, 60, 70, 110]),
        ({"water_depth": 3}, [0, 3, 4, 8], [0, 0, 9.81, 49.05], [0, 60, 70.19, 110.95]),
        ({"water_depth": -2, "gamma_w": 10}, [0, 4, 8], [20, 60, 100], [0, 40, 80]),  # 2 m of water on the ground
        ({"water_depth": 12}, [0, 4, 8], [0, 0, 0], [0, 80, 160]),
        ({"water_depth": 0, "gamma_w": 10, "surcharge": 15}, [0, 4, 8], [0, 40, 80], [15, 55, 95]),
        ({"water_depth": 4, "gamma_w": 10, "water_depth_before": 0}, [0, 4, 8], [0, 0, 40], [0, 80, 120]),
        ({"water_depth": 1, "gamma_w": 10, "cutoff": 2, "length": 6}, [2, 4, 8], [10, 30, 70], [30, 50, 90]),
    ],
)
def test_water_pressure_and_stress_in_the_depth_table(water, depths, pressures, stresses):
    rows = records("depth_table", [SAND | {"thickness": 20}], SQUARE | {"length": 8} | water, 4)
    assert column(rows, "depth (m)") == depths
    assert column(rows, "water pressure (kPa)") == pytest.approx(pressures)
    assert column(rows, "sigma_v (kPa)") == pytest.approx(stresses)


def test_forces_in_the_depth_table():
    rows = records("depth_table", LAYERS, PILE | {"toe_mobilisation": 0.4}, 15)
    expected = {
        "depth (m)": [0, 4, 4, 10, 10, 15, 20],
        "shaft friction (kN)": [0, 200, 200, 500, 500, 1500, 2500],
        "load curve (kN)": [800, 1000, 1000, 1300, 1300, 2300, 3300],  # 800 + the friction above
        "resistance curve (kN)": [3100, 2900, 2900, 2600, 2600, 1600, 600],  # 0.4 × 1500 + the friction below
        "axial force (kN)": [800, 1000, 1000, 1300, 1300, 300, 0],  # it is all shed by 16.5 m
    }
    for name, values in expected.items():
        assert column(rows, name) == pytest.approx(values), name


@pytest.mark.parametrize(
    ("layer", "fs_at_5_m", "mean_fs"),
    [  # 10 m of dry soil at 20 kN/m³: σ′v is 100 kPa at 5 m, which is also its mean
        ({"ks": 1.5, "delta": 30}, 150 / math.sqrt(3), 150 / math.sqrt(3)),
        ({"beta": 0.3, "c": 10}, 40, 40),
        ({"method": "wong teh", "ocr": 4, "strength_ratio": 0.3}, 60, 60),
        ({"alpha": 0.5, "cu": 20, "cu_base": 100}, 30, 30),
        ({"fs": 10, "fs_base": 50}, 30, 30),
        ({"method": "spt", "factor": 2, "n": 10, "n_base": 30}, 40, 40),
        ({"method": "cpt", "qc": 12, "divisor": 300}, 40, 40),
        # The cap is reached at 4 m, and comes before the coating.
        ({"beta": 0.5, "fs_limit": 40, "coating": 0.25}, 0.25 * 40, 0.25 * (4 * 20 + 6 * 40) / 10),
    ],
)
def test_friction_from_a_layers_labels(layer, fs_at_5_m, mean_fs):
    layers, pile = [{"thickness": 10, "unit_weight": 20} | layer], SQUARE | {"length": 10, "water_depth": 10}
    assert xlnsf.unit_friction(layers, pile, 5) == pytest.approx(fs_at_5_m)
    assert xlnsf.shaft_friction(layers, pile, 0, 10) == pytest.approx(2 * 10 * mean_fs)


def test_no_friction_acts_above_the_cutoff_or_below_the_toe():
    pile = PILE | {"cutoff": 2, "length": 18}
    assert [xlnsf.unit_friction(LAYERS, pile, depth) for depth in (1, 2)] == [0, 25]
    assert xlnsf.shaft_friction(LAYERS, pile, 0, 40) == pytest.approx(100 + 300 + 2000)
    assert xlnsf.drag_load(LAYERS, pile) == pytest.approx(100 + 300)


# The code checks


@pytest.mark.parametrize(
    ("changes", "capacity"),
    [  # 0.25 m² × the lesser of fcu / 4 and the limit, in kPa
        ({}, 0.25 * 10_000),
        ({"stress_limit": 7.5}, 0.25 * 7500),
        ({"stress_limit": 12}, 0.25 * 10_000),
        ({"stress_limit": 7.5, "fcu": 25}, 0.25 * 6250),
    ],
)
def test_stress_limit(changes, capacity):
    assert forces(changes, "CP4", SECTION_DRAG) == pytest.approx((800 + 500, capacity))
    assert forces(changes, "CP4", SECTION_LIVE) == pytest.approx((800 + 300, capacity))
    assert scheduled(changes | {"code": "cp4"})["structural utilisation"] == pytest.approx(1300 / capacity)


@pytest.mark.parametrize(
    ("changes", "check", "demand", "resistance"),
    [
        ({"eta": 0.67, "safety_factor": 2.5}, DRAG, 800 + 335, 3500 / 2.5),
        ({"toe_mobilisation": 0.3}, DRAG, 800 + 500, 3500 / 2),  # the check credits the whole toe
        ({"rule": "overall", "toe_resistance": 15_000}, ULTIMATE, 1100, 17_500 / 2.5),
        ({"rule": "partial"}, ULTIMATE, 1100, 1500 / 3 + 2500 / 1.5),
        ({}, ULTIMATE, 1100, 4000 / 2.5),  # with no rule, the lesser: 1600, not 2167
        ({"toe_resistance": 15_000}, ULTIMATE, 1100, 15_000 / 3 + 2500 / 1.5),  # 6667, not 7000
    ],
)
def test_cp4_in_the_ground(changes, check, demand, resistance):
    assert forces(changes, "CP4", check) == pytest.approx((demand, resistance))


# With the model factor of 1.25, Rsk = 2000 / 1.25 = 1600 and Rbk = 1500 / 1.25 = 1200.
STANDARD = {
    "A1 with drag": 1.35 * (800 + 500),
    "A1 with live load": 1.35 * 800 + 1.5 * 300,
    "A2 with drag": 800 + 1.25 * 200 + 1.4 * 300,
    "A2 with live load": 800 + 1.3 * 300,
    "R1": 1600 / 1.0 + 1200 / 1.25,
    "R2": 1600 / 1.1 + 1200 / 1.1,
    "R4": 1600 / 1.3 + 1200 / 1.6,
    "FHWA": 1.25 * 800 + 1.1 * 500,
}
APPROACHES = {"EC7 DA1-1": ("A1", "R1"), "EC7 DA1-2": ("A2", "R4"), "EC7 DA2": ("A1", "R2")}
OVERRIDES = {
    "none": ({}, {}),
    "eta is not used": ({"eta": 0.67}, {}),
    "gamma_g": ({"gamma_g": 1.2}, {"A1 with drag": 1.2 * (800 + 500), "A1 with live load": 1.2 * 800 + 1.5 * 300}),
    "gamma_q": ({"gamma_q": 1.8}, {"A1 with live load": 1.35 * 800 + 1.8 * 300}),
    "gamma_g_a2": ({"gamma_g_a2": 1.1}, {"A2 with drag": 880 + 250 + 420, "A2 with live load": 880 + 1.3 * 300}),
    "gamma_q_a2": ({"gamma_q_a2": 1.6}, {"A2 with live load": 800 + 1.6 * 300}),
    "gamma_drained": ({"gamma_drained": 1.5}, {"A2 with drag": 800 + 1.5 * 200 + 1.4 * 300}),
    "gamma_undrained": ({"gamma_undrained": 1.7}, {"A2 with drag": 800 + 1.25 * 200 + 1.7 * 300}),
    "gamma_s_r1": ({"gamma_s_r1": 2}, {"R1": 1600 / 2 + 1200 / 1.25}),
    "gamma_b_r1": ({"gamma_b_r1": 2}, {"R1": 1600 / 1.0 + 1200 / 2}),
    "gamma_s_r2": ({"gamma_s_r2": 2}, {"R2": 1600 / 2 + 1200 / 1.1}),
    "gamma_b_r2": ({"gamma_b_r2": 2}, {"R2": 1600 / 1.1 + 1200 / 2}),
    "gamma_s": ({"gamma_s": 2}, {"R4": 1600 / 2 + 1200 / 1.6}),
    "gamma_b": ({"gamma_b": 2}, {"R4": 1600 / 1.3 + 1200 / 2}),
    "model_factor": ({"model_factor": 2}, {"R1": 1000 + 750 / 1.25, "R2": 1750 / 1.1, "R4": 1000 / 1.3 + 750 / 1.6}),
    "load_factor": ({"load_factor": 1.5}, {"FHWA": 1.5 * 800 + 1.1 * 500}),
    "drag_factor": ({"drag_factor": 1.4}, {"FHWA": 1.25 * 800 + 1.4 * 500}),
}


@pytest.mark.parametrize(("changes", "changed"), OVERRIDES.values(), ids=OVERRIDES)
def test_a_users_factor_changes_its_own_terms_and_no_others(changes, changed):
    hand = STANDARD | changed
    for code, (actions, resistances) in APPROACHES.items():
        assert forces(changes, code, DRAG) == pytest.approx((hand[f"{actions} with drag"], hand[resistances]))
        assert forces(changes, code, LIVE) == pytest.approx((hand[f"{actions} with live load"], hand[resistances]))
    assert forces(changes, "FHWA", SECTION_DRAG) == pytest.approx((hand["FHWA"], 4000))
    assert xlnsf.ec7_drag_load(LAYERS, PILE | changes) == pytest.approx(
        hand["A2 with drag"] - 800 * changes.get("gamma_g_a2", 1)
    )


@pytest.mark.parametrize(
    ("changes", "code", "check", "allowable"),
    [
        ({"gamma_g": 1.2}, "EC7 DA1-1", DRAG, 2560 / 1.2 - 500),
        ({"gamma_g": 1.2, "gamma_q": 1.8}, "EC7 DA1-1", LIVE, (2560 - 1.8 * 300) / 1.2),
        ({"load_factor": 1.5, "drag_factor": 1.4}, "FHWA", SECTION_DRAG, (4000 - 1.4 * 500) / 1.5),
    ],
)
def test_the_allowable_load_follows_the_users_factors(changes, code, check, allowable):
    assert compared(changes, code, check)["allowable load (kN)"] == pytest.approx(allowable)


@pytest.mark.parametrize(
    ("changes", "code", "resistance"),
    [
        ({}, "EC7 DA1-1", 3500 / 1.4),
        ({}, "EC7 DA1-2", (2000 / 1.6 + 1500 / 2.0) / 1.4),
        ({"pile_type": "driven"}, "EC7 DA1-2", (2000 / 1.5 + 1500 / 1.7) / 1.4),
        ({"sls_verified": "yes", "model_factor": 1.2}, "EC7 DA1-2", (2000 / 1.4 + 1500 / 1.7) / 1.2),
        ({"gamma_s_r2": 1.2, "gamma_b_r2": 1.5}, "EC7 DA2", (2000 / 1.2 + 1500 / 1.5) / 1.4),
    ],
)
def test_the_uk_annex(changes, code, resistance):
    uk = {"annex": "uk", "model_factor": None}
    assert compared(uk | changes, code, DRAG)["resistance (kN)"] == pytest.approx(resistance)


@pytest.mark.parametrize(
    ("code", "changes", "with_drag", "without_drag"),
    [
        ("cp4", {}, 1300 / 1750, 1100 / 1600),
        ("cp4", {"live_load": 700}, 1300 / 1750, 1500 / 1600),
        ("da1-1", {}, 1755 / 2560, 1530 / 2560),
        ("da1-2", {}, 1470 / STANDARD["R4"], 1190 / STANDARD["R4"]),
        ("da2", {}, 1755 / STANDARD["R2"], 1530 / STANDARD["R2"]),
        ("ec7", {}, 1470 / STANDARD["R4"], 1190 / STANDARD["R4"]),  # DA1-2 governs
        ("ec7", {"gamma_g": 1.6}, 2080 / 2560, 1730 / 2560),  # DA1-1 governs
    ],
)
def test_a_code_takes_the_worst_of_its_checks(code, changes, with_drag, without_drag):
    row = scheduled(changes | {"code": code})
    assert row["utilisation with drag"] == pytest.approx(with_drag)
    assert row["utilisation without drag"] == pytest.approx(without_drag)
    assert row["greatest utilisation"] == pytest.approx(max(with_drag, without_drag))
    assert xlnsf.utilisation(LAYERS, PILE | changes, code) == pytest.approx(max(with_drag, without_drag))


@pytest.mark.parametrize(
    ("changes", "cp4_and_ec7", "hong_kong"),
    [
        ({"live_load": 100}, 800 + 2 * 500, 2 * 800 + 500),
        ({"live_load": 1200}, 800 + 1200, 2 * (800 + 1200)),  # the live load governs
    ],
)
def test_test_loads(changes, cp4_and_ec7, hong_kong):
    found = [compared(changes, code, "test load")["demand (kN)"] for code in ("CP4/HDB", "EC7", "Hong Kong")]
    assert found == pytest.approx([cp4_and_ec7, cp4_and_ec7, hong_kong])
    for code in ("cp4", "ec7"):
        assert scheduled(changes | {"code": code})["test load (kN)"] == pytest.approx(cp4_and_ec7)


def test_ec7s_design_drag_starts_at_the_cutoff():
    """Only 2 m of the drained layer touch the pile, and they drag 2 × 2 × 25 = 100."""
    assert xlnsf.ec7_drag_load(LAYERS, PILE | {"cutoff": 2, "length": 18}) == pytest.approx(1.25 * 100 + 1.4 * 300)


@pytest.mark.parametrize(
    ("live_load", "greatest", "verdict"), [(300, None, "NOT CHECKED"), (1200, 2000 / 1600, "FAIL")]
)
def test_a_check_that_cannot_be_made_hides_a_pass_but_not_a_failure(live_load, greatest, verdict):
    """Without η there is no check with drag. The one without drag has a resistance of 4000 / 2.5."""
    row = scheduled({"code": "cp4", "eta": None, "live_load": live_load})
    assert row["utilisation without drag"] == pytest.approx((800 + live_load) / 1600)
    assert row["greatest utilisation"] == pytest.approx(greatest)
    assert row["verdict"] == verdict


# The limit of 1. Every number here is exact in binary, so the utilisation is exactly 1.

A_LITTLE = 0.001  # kN: less than a millionth of any resistance here
HALVED_R4 = {"model_factor": 1, "gamma_s": 2, "gamma_b": 2, "gamma_drained": 1.5, "gamma_undrained": 1.5}
AT_THE_LIMIT = [
    ("cp4", "CP4", DRAG, {"load": 1250}),  # 1250 + 500 = 3500 / 2
    ("cp4", "CP4", ULTIMATE, {"live_load": 800}),  # 800 + 800 = 4000 / 2.5
    ("cp4", "CP4", SECTION_DRAG, {"load": 1000, "fcu": 24}),  # 1000 + 500 = 0.25 × 6000
    ("cp4", "CP4", SECTION_LIVE, {"live_load": 700, "fcu": 24}),  # 800 + 700 = 0.25 × 6000
    ("ec7", "EC7 DA1-2", DRAG, HALVED_R4 | {"load": 1000}),  # 1000 + 1.5 × 500 = 3500 / 2
]


@pytest.mark.parametrize(("extra", "verdict"), [(0, "PASS"), (A_LITTLE, "FAIL")])
@pytest.mark.parametrize(("code", "name", "check", "changes"), AT_THE_LIMIT)
def test_exactly_1_passes_and_just_above_it_fails(code, name, check, changes, extra, verdict):
    pile = PILE | changes | {"code": code}
    pile["load"] += extra
    row, schedule = compared(pile, name, check), scheduled(pile)
    for utilisation in (row["utilisation"], schedule["greatest utilisation"]):
        assert utilisation == pytest.approx(1, abs=1e-6)
        assert (utilisation == 1) == (extra == 0)
    assert (row["verdict"], schedule["verdict"]) == (verdict, verdict)


@pytest.mark.parametrize(
    ("bearing", "load", "length"),
    [
        # The shaft stops growing at 20 m, where 1250 + 500 = (2000 + 1500) / 2.
        ([LAYERS[2] | {"thickness": 10}, LAYERS[2] | {"fs": 0}], 1250, 20),
        # The toe stops growing within a layer, where 9 cu = 2250 kPa: cu = 250, at 20 + 30 × 50 / 200 = 27.5 m.
        # There 781.25 + 500 = (2000 + 0.25 × 2250) / 2.
        (
            [
                LAYERS[2] | {"thickness": 10, "qb": 1800},
                {"thickness": 30, "fs": 0, "cu": 200, "cu_base": 400, "qb_limit": 2250, "settles": "no"},
            ],
            781.25,
            27.5,
        ),
    ],
)
def test_a_required_length_may_be_used_fully_and_no_more(bearing, load, length):
    """No length gets below a utilisation of 1, so the limit alone decides whether there is an answer."""
    layers, pile = LAYERS[:2] + bearing, PILE | {"load": load, "live_load": 0}
    assert xlnsf.required_length(layers, pile, "cp4") == pytest.approx(length, abs=1e-5)
    assert xlnsf.call("required_length", layers, pile | {"load": load + A_LITTLE}, "cp4") == xlnsf.CellError("#NUM!")


@pytest.mark.parametrize(
    ("code", "changes", "length"),
    [  # Each metre below 10 m adds 200 kN of shaft.
        ("cp4", {}, 10 + (2 * 1300 - 1500) / 200),
        ("cp4", {"live_load": 1000}, 10 + (2.5 * 1800 - 1500 - 500) / 200),
        ("cp4", {"cutoff": 2}, 8 + (2 * 1200 - 1500) / 200),  # the drag is 400
        ("da1-1", {"gamma_g": 1.2}, 10 + (1.2 * 1300 - 960) / 160),  # 200 / 1.25 a metre, and a toe of 1200 / 1.25
    ],
)
def test_required_length(code, changes, length):
    assert xlnsf.required_length(LAYERS, PILE | changes, code) == pytest.approx(length, abs=1e-5)
    assert scheduled(changes | {"code": code})["required length (m)"] == pytest.approx(length, abs=1e-5)


def test_a_required_length_below_a_cutoff_may_reach_the_last_metre_of_the_log():
    """The log ends at 40 m. With the toe at 39.5 m, 3300 + 400 = (200 × 29.5 + 1500) / 2."""
    pile = PILE | {"cutoff": 2, "load": 3300, "rule": "partial"}
    assert xlnsf.required_length(LAYERS, pile, "cp4") == pytest.approx(39.5 - 2, abs=1e-5)


# Settlement, load transfer and groups


def test_a_typed_settlement_runs_straight_to_the_next_and_to_0_at_the_base():
    layers = [{"thickness": 4, "settlement": 100}, {"thickness": 6, "settlement": 60}]
    found = [xlnsf.soil_settlement(layers, SQUARE, depth) for depth in (0, 1, 4, 7, 10)]
    assert found == pytest.approx([100, 90, 60, 30, 0])


def test_fresh_fill_settles_under_its_own_weight():
    layers = [
        {"thickness": 2, "unit_weight": 20, "new": "yes", "mv": 0.1},  # 0.1 × 20 kPa on average × 2 m = 4 mm
        {"thickness": 10, "unit_weight": 16, "mv": 0.5},  # 0.5 × 40 kPa × 10 m = 200 mm
    ]
    assert xlnsf.soil_settlement(layers, WATER, 0) == pytest.approx(204)


@pytest.mark.parametrize(
    ("ocr", "loss_of_voids"),
    [
        (1.5, 0.05 * math.log10(1.5) + 0.4 * math.log10(2 / 1.5)),
        (3, 0.05 * math.log10(2)),  # σ′p is never reached
    ],
)
def test_overconsolidated_clay_follows_cc_only_beyond_its_preconsolidation(ocr, loss_of_voids):
    """The water falls to the base of the 10 m of clay, so σ′v doubles at every depth, from 10 z to 20 z."""
    layers = [{"thickness": 10, "unit_weight": 20, "cc": 0.4, "cr": 0.05, "e0": 1.5, "ocr": ocr}]
    water = {"water_depth_before": 0, "water_depth": 10, "gamma_w": 10}
    assert xlnsf.soil_settlement(layers, water, 0) == pytest.approx(10_000 * loss_of_voids / 2.5, rel=1e-3)


@pytest.mark.parametrize("thicknesses", [[10], [4, 6]])
@pytest.mark.parametrize(("drains", "path"), [("both", 5), ("top", 10), ("base", 10)])
def test_the_surface_settles_in_time_by_the_whole_stratums_drainage_path(thicknesses, drains, path):
    """It settles 0.5 × 40 kPa × 10 m = 200 mm in the end. Tv is at most 0.04, where U = 2·√(Tv / π)."""
    layers = [{"thickness": h, "unit_weight": 16, "mv": 0.5, "cv": 2, "drains": drains} for h in thicknesses]
    degree = 2 * math.sqrt(2 * 0.5 / path**2 / math.pi)
    found = xlnsf.soil_settlement(layers, WATER | {"surcharge": 40, "years": 0.5}, 0)
    assert found == pytest.approx(200 * degree, rel=1e-3)


@pytest.mark.parametrize("stiffness", [{"ea": 5e6}, {"modulus": 20}])  # 20 GPa × 0.25 m²
@pytest.mark.parametrize(
    ("curve", "toe_movement"),
    [("bilinear", 0.25 * 12), ("hyperbolic", 12 / 3)],  # a quarter of the toe acts: x = 1/4, or x / (1 + x) = 1/4
)
def test_a_column_on_a_toe_spring(stiffness, curve, toe_movement):
    """The shaft carries next to nothing, so the pile shortens by 500 kN × 20 m / 5e6 kN = 2 mm."""
    layers = [{"thickness": 30, "fs": 1e-6, "settlement": 0}]
    pile = SQUARE | stiffness | {"length": 20, "load": 500, "toe_resistance": 2000}
    pile |= {"curve": curve, "shaft_slip": 5, "toe_slip": 12}
    assert xlnsf.downdrag(layers, pile) == pytest.approx(toe_movement + 2)
    assert xlnsf.downdrag_at(layers, pile, 15) == pytest.approx(toe_movement + 0.5)


def test_a_rigid_pile_on_elastic_springs():
    """The ground settles 10 − z/2 mm, and the shaft takes 2 × 40 / 20 = 4 kN per m and per mm of slip. The toe takes
    800 / 40 = 20 kN per mm. So 200 = 4 × 20 × (w − 5) + 20 w, and w = 6 mm, which the ground matches at 8 m."""
    layers = [{"thickness": 20, "fs": 40, "settlement": 10}]
    pile = SQUARE | {"length": 20, "load": 200, "toe_resistance": 800, "ea": 1e13, "shaft_slip": 20, "toe_slip": 40}
    rows = [row for row in records("downdrag_table", layers, pile, 10) if row["depth (m)"] in (0, 10, 20)]
    expected = {
        "soil settlement (mm)": [10, 5, 0],
        "pile settlement (mm)": [6, 6, 6],
        "mobilised fs (kPa)": [-8, 2, 12],  # 40 × slip / 20
        "axial force (kN)": [200, 260, 120],  # 200 + 16 z − z²
    }
    for name, values in expected.items():
        assert column(rows, name) == pytest.approx(values, rel=1e-3), name
    assert xlnsf.downdrag_plane(layers, pile) == pytest.approx(8, rel=1e-3)
    assert xlnsf.downdrag_force(layers, pile) == pytest.approx(264, rel=1e-3)
    assert xlnsf.downdrag_force_at(layers, pile, 15) == pytest.approx(215, rel=1e-3)


def test_the_toe_spring_settles_with_the_ground_at_the_toe():
    """The ground settles 20 − z/2 mm, which is 15 on average along the shaft and 10 at the toe. The shaft takes 4 kN
    per m and per mm, and the toe 20 kN per mm. So 200 = 4 × 20 × (w − 15) + 20 × (w − 10), and w = 16 mm."""
    layers = [{"thickness": 40, "fs": 40, "settlement": 20}]
    pile = SQUARE | {"length": 20, "load": 200, "toe_resistance": 800, "ea": 1e13, "shaft_slip": 20, "toe_slip": 40}
    assert xlnsf.downdrag(layers, pile) == pytest.approx(16, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "drag"),
    [  # dD/dz = 2 × 0.25 × (10 z − D / 5), so D = 50 z − 500 (1 − e^(−z/10)). A single pile takes 250.
        ({}, 500 / math.e),
        ({"pressure": 30}, 30 * 5),
        ({"pressure": 40}, 500 / math.e),  # 184 is below the backfill's weight of 200
    ],
)
def test_drag_inside_a_group(changes, drag):
    layers = [{"thickness": 20, "unit_weight": 20, "beta": 0.25}]
    pile = SQUARE | {"length": 15, "neutral": 10, "water_depth": 0, "gamma_w": 10, "tributary_area": 5}
    assert xlnsf.group_drag_load(layers, pile | changes) == pytest.approx(drag)
