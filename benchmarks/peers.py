"""The peers' side. It runs in an environment of its own, and times the case that each line of input names."""

import contextlib
import io
import json
import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from downdrag.cgpr56 import fellenius_method_cgpr56
from groundhog.deepfoundations.axialcapacity.negativeskinfriction import negativeskinfriction_pilegroup_zeevaertdebeer
from openpile.construct import Layer, Model, Pile, SoilProfile
from openpile.materials import PileMaterial
from openpile.soilmodels import API_clay_axial
from openpile.winkler import winkler

from benchmarks.timing import timed


def planes(piles: list[dict[str, float]]) -> Callable[[], Any]:
    """It takes friction against depth, which is worked out for it here, outside the timing."""
    jobs = []
    for pile in piles:
        profile, top, stress = [], 0.0, 0.0
        for thickness, weight, beta in ((2, 19, 0.35), (14, 16, 0.22), (14, 20, 0.7)):
            cuts = sorted({top, min(max(pile["water_depth"], top), top + thickness), top + thickness})
            profile += [
                (z, beta * (stress + weight * (z - top) - 9.81 * max(z - pile["water_depth"], 0))) for z in cuts
            ]
            top, stress = top + thickness, stress + weight * thickness
        area = pile["size"] ** 2
        jobs.append((pile["load"], pile["length"], 4 * pile["size"], area, 3e7, pile["toe_resistance"] / area, profile))
    return lambda: [fellenius_method_cgpr56(*job).neutral_plane_depth for job in jobs]


def drag(_: None) -> Callable[[], Any]:
    depths, ones = np.linspace(0, 20, 201), np.ones(201)
    given = depths, 8 * ones, 0.5 * ones, 25 * ones, 30, 0.5, 2
    return lambda: float(negativeskinfriction_pilegroup_zeevaertdebeer(*given)["negative_skin_friction [kN]"])


class Bilinear(API_clay_axial):  # type: ignore[misc]
    def tz_spring_fct(self, output_length: int, **_: Any) -> Any:
        slips = np.sinh(np.linspace(-1, 1, output_length) * 7) / np.sinh(1)
        return 0.005 * slips, 40 * math.pi * 0.6 * np.clip(slips, -1, 1)

    def Qz_spring_fct(self, output_length: int, **_: Any) -> Any:
        slips = np.sinh(np.linspace(-1, 1, output_length) * 7) / np.sinh(1)
        return 0.025 * slips, 2000 * np.clip(slips, 0, 1)


def transfer(_: None) -> Callable[[], Any]:
    """Only its solve is timed, not the building of its model."""
    concrete = PileMaterial.custom(unitweight=24, young_modulus=3e7, poisson_ratio=0.2)
    pile = Pile.create_tubular(name="P", top_elevation=0, bottom_elevation=-20, diameter=0.6, wt=0.3, material=concrete)
    layer = Layer(name="L", top=0, bottom=-30, weight=18, axial_model=Bilinear(Su=40))
    soil = SoilProfile(name="S", top_elevation=0, water_line=0, layers=[layer])
    off = dict.fromkeys(("distributed_lateral", "distributed_moment", "base_shear", "base_moment"), False)
    model = Model(name="M", pile=pile, soil=soil, element_type="EulerBernoulli", **off)
    model.set_support(elevation=0, Ty=True, Rx=True)
    model.set_pointload(elevation=0, Pz=-1700)
    return lambda: float(-1000 * winkler(model).settlement.iloc[0, 1])


if __name__ == "__main__":
    cases: dict[str, Any] = {"planes": planes, "drag": drag, "transfer": transfer}
    for line in sys.stdin:
        name, given = json.loads(line)
        with contextlib.redirect_stdout(io.StringIO()):
            result = timed(cases[name](given))
        print(json.dumps(result), flush=True)
