"""Friction of bored piles in sand: the methods that Obma and Gasaluck compare."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Points, Quantity
from xlnsf.catalogue.expression import interpolate, pick, sin, step, tan
from xlnsf.catalogue.formula import Formula, formula
from xlnsf.catalogue.sources import OBMA_2015, STATICS, Source
from xlnsf.methods.correlations import OFF_THE_CHART

# LibreOffice passes a skipped argument as 0, which must not give a friction of 0.
_PositiveK = Annotated[Any, replace(q.kind_of(q.EarthPressure), possible=q.POSITIVE)]


def _table_4(row: int, author: str, **options: Any) -> Callable[[Callable[..., Any]], Formula]:
    return formula(Source(OBMA_2015, f"Table 4, [{row}]", after=author), for_resistance=True, **options)


def _beta_by_depth(depth: Any) -> Any:
    return np.minimum(np.maximum(1.5 - 0.245 * np.sqrt(depth), 0.25), 1.2)


@_table_4(5, "Touma and Reese (1974)")
def fs_touma_reese(sigma_v: q.EffectiveStress, phi: q.FrictionAngle, depth: q.Depth) -> q.UnitFriction:
    """Unit friction in sand, with K falling in steps with depth.

    >>> round(fs_touma_reese(120, 29.94, 10), 2)
    41.47
    """
    k = step("K", np.where(depth <= 7.5, 0.7, np.where(depth <= 12, 0.6, 0.5)))
    return np.minimum(k * sigma_v * tan(phi), 240)


@_table_4(6, "Meyerhof (1976)")
def fs_meyerhof(n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand: 1 kPa per blow.

    >>> round(fs_meyerhof(25.917), 2)
    25.92
    """
    return n


@_table_4(7, "Quiros and Reese (1977)")
def fs_quiros_reese(n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand: 2.5 kPa per blow, up to 190 kPa.

    >>> round(fs_quiros_reese(25.917), 2)
    64.79
    """
    return np.minimum(2.5 * n, 190)


@_table_4(8, "Reese and Wright (1977)")
def fs_reese_wright(n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand: 2.8 kPa per blow, up to 160 kPa.

    >>> round(fs_reese_wright(25.917), 2)
    72.57
    """
    return np.minimum(2.8 * n, 160)


@_table_4(9, "Coyle and Castello (1981)")
def fs_coyle_castello(sigma_v: q.EffectiveStress, phi: q.FrictionAngle, k: q.EarthPressure) -> q.UnitFriction:
    """Unit friction in sand, with K read from the authors' chart. The chart is not included: you give K.

    >>> round(fs_coyle_castello(100, 37.5, 0.5), 2)
    28.87
    """
    return k * sigma_v * tan(step("δ", 0.8 * phi))


@_table_4(10, "Davies and Chan (1981)")
def fs_davies_chan(sigma_v: q.EffectiveStress, density: q.Density) -> q.UnitFriction:
    """Unit friction in sand, with β by density.

    >>> round(fs_davies_chan(170, "dense"), 2)
    102.0
    """
    return step("β", pick(density, {"loose": 0.2, "medium dense": 0.4, "dense": 0.6})) * sigma_v


@_table_4(11, "Decourt (1982)")
def fs_decourt_1982(n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand from the blow count, converted at 9.81 kPa per t/m².

    >>> round(fs_decourt_1982(25.917), 2)
    94.56
    """
    return 9.81 * (n / 3 + 1)


@_table_4(12, "Gwizdala (1984)")
def fs_gwizdala(n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand: 3 kPa per blow.

    >>> round(fs_gwizdala(25.917), 2)
    77.75
    """
    return 3 * n


@_table_4(13, "Bazaraa and Kurkur (1986)")
def fs_bazaraa_kurkur(n: q.BlowCount, density: q.Density) -> q.UnitFriction:
    """Unit friction in sand: 2 to 4 kPa per blow, by density.

    >>> round(fs_bazaraa_kurkur(25.917, "dense"), 2)
    103.67
    """
    return step("ns", pick(density, {"loose": 2, "medium dense": 3, "dense": 4})) * n


@_table_4(14, "Reese and O'Neill (1988)")
def fs_reese_oneill(sigma_v: q.EffectiveStress, depth: q.Depth) -> q.UnitFriction:
    """Unit friction in sand, with β falling with depth. The paper's cap of 2 ksf is taken to mean 2 tsf, 192 kPa.

    >>> round(fs_reese_oneill(100, 4), 2)
    101.0
    """
    return np.minimum(step("β", _beta_by_depth(depth)) * sigma_v, 192)


@_table_4(15, "Prakash and Sharma (1990)")
def fs_prakash_sharma(sigma_v: q.EffectiveStress, phi: q.FrictionAngle) -> q.UnitFriction:
    """Unit friction in sand, with K = 0.5 and δ two thirds of φ′.

    >>> round(fs_prakash_sharma(120, 29.94), 2)
    21.79
    """
    return 0.5 * sigma_v * tan(step("δ", 2 * phi / 3))


@_table_4(16, "Decourt (1995)")
def fs_decourt_1995(n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand from the blow count.

    >>> round(fs_decourt_1995(25.917), 2)
    26.83
    """
    return 0.325 * (2.8 * n + 10)


@_table_4(17, "Brown (1996)")
def fs_brown(sigma_v: q.EffectiveStress, phi: q.FrictionAngle, k: _PositiveK = 0.5) -> q.UnitFriction:
    """Unit friction in sand, with δ = φ′. The paper states K = 0.5, but its Table 5 used 1.

    >>> round(fs_brown(120, 29.94, 1), 1)
    69.1
    """
    return k * sigma_v * tan(phi)


@_table_4(18, "O'Neill and Reese (1999)")
def fs_oneill_reese(sigma_v: q.EffectiveStress, depth: q.Depth, n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand, with β falling with depth and scaled down below N = 15, even under its floor of
    0.25. The paper's 0.1354 is for feet; this is the metric form.

    >>> round(fs_oneill_reese(100, 4, 7.5), 2)
    50.5
    """
    return np.minimum(step("β", np.minimum(n / 15, 1) * _beta_by_depth(depth)) * sigma_v, 200)


@_table_4(19, "Submaneewong (1999)", no_answer=OFF_THE_CHART)
def fs_submaneewong(
    sigma_v: q.EffectiveStress,
    phi: q.FrictionAngle,
    chart_phi: Annotated[Any, Points("chart φ′", "°", "values of φ′ on the chart, in order", "[0, 90)")],
    chart_beta: Annotated[Any, Points("chart β", "", "values of β on the chart", "[0, inf)")],
) -> q.UnitFriction:
    """Unit friction in sand, with β read from a chart against φ′. The chart is not included: you give its points.

    >>> round(fs_submaneewong(100, 30, [28, 32], [0.1, 0.3]), 2)
    20.0
    """
    return step("β", interpolate(phi, chart_phi, chart_beta)) * sigma_v


@_table_4(20, "Das (2011)")
def fs_das(sigma_v: q.EffectiveStress, phi: q.FrictionAngle) -> q.UnitFriction:
    """Unit friction in sand, with K at rest and δ = 0.8φ′.

    >>> round(fs_das(100, 30), 2)
    22.26
    """
    return step("K", 1 - sin(phi)) * sigma_v * tan(step("δ", 0.8 * phi))


@formula(Source(OBMA_2015, "Equations 2 and 3"), for_resistance=True)
def fs_das_ocr(sigma_v: q.EffectiveStress, phi: q.FrictionAngle, n: q.BlowCount) -> q.UnitFriction:
    """Unit friction in sand by Das's equation, with K = 0.5√OCR and the OCR from the blow count.

    >>> round(fs_das_ocr(188, 37.5, 32), 2)
    108.54
    """
    # K·σ′v is 0.5√(σ′p·σ′v), which holds at the surface too, where the OCR is infinite.
    return 0.5 * np.sqrt(step("σ′p", 47 * n**0.8) * sigma_v) * tan(step("δ", 0.8 * phi))


@_table_4(21, "Chen et al. (2011)")
def fs_chen(sigma_v: q.EffectiveStress, phi: q.FrictionAngle) -> q.UnitFriction:
    """Unit friction in sand, with K = 0.73 K0 and δ = φ′.

    >>> round(fs_chen(100, 30), 2)
    21.07
    """
    return step("K", 0.73 * (1 - sin(phi))) * sigma_v * tan(phi)


@formula(STATICS)
def fs_measured(
    load_top: Annotated[Any, Quantity("Qtop", "kN", "axial force at the upper gauge")],
    load_base: Annotated[Any, Quantity("Qbase", "kN", "axial force at the lower gauge")],
    diameter: q.Size,
    length: q.Length,
) -> Annotated[Any, Quantity("fs", "kPa", "mean unit friction", q.ANY)]:
    """Mean unit friction between two strain gauges in a round pile. It is negative where the soil drags the pile.

    >>> round(fs_measured(1000, 686, 1, 2), 1)
    50.0
    """
    return (load_top - load_base) / (np.pi * diameter * length)
