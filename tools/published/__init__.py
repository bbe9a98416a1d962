"""The published cases. The tests check each, and the validation page is written from the same list."""

from collections.abc import Sequence
from itertools import groupby

from tools.published import formulas, hong_kong, jgj_nen, templates, united_states
from tools.published.case import Case, by_formulas, column, named
from xlnsf.catalogue.values import shown

__all__ = ["by_formulas", "cases", "column", "named", "page"]

_GROUPS = {
    "Wong (2011)": templates.wong,
    "Obma and Gasaluck (2015), Table 5": templates.obma,
    "Raison (2012)": templates.raison,
    "FHWA GEC-12 (2016), volume 3, appendix D, from secondary sources": united_states.fhwa,
    "Greenfield and Filz (2009), CGPR 56 §3.4, as given in geotech-staff-engineer 5.33": united_states.cgpr,
    hong_kong.SOURCE: hong_kong.drag,
    "JGJ 94-2008, as given in examination answers and a course text": jgj_nen.jgj,
    "NEN 9997-1, against the outputs of Deltares' D-Foundations benchmarks": jgj_nen.nen,
    "Single formulas, from secondary sources": formulas.load_tests_and_methods,
    "Cases worked out apart from xlnsf": formulas.worked_apart,
}


def cases() -> list[tuple[str, Case]]:
    return [(source, case) for source, group in _GROUPS.items() for case in group()]


def page() -> str:
    def listed(values: Sequence[float]) -> str:
        if len(values) > 9:
            return f"{len(values)} rows, the last {listed(values[-1:])}"
        return ", ".join(shown(float(value), 5) for value in values)

    def row(case: Case) -> str:
        apart = max(abs(a - b) for a, b in zip(case.ours, case.right or case.printed, strict=True))
        cells = (listed(case.printed), listed(case.right), listed(case.ours), shown(round(apart, 4), 2))
        return f"| {case.what} | {' | '.join(cells)} | {case.inputs} | {case.remark} |"

    lines = [
        "# Validation\n",
        "Generated from the cases that the tests run (`tools/published`). Our values come from workbook formulas, "
        "recalculated by the headless engine. **Back-figured** inputs were solved from the printed results, so "
        "agreement there shows consistency and is no independent validation. Where a printed value is rounded or "
        "wrong, the test holds ours to the value **worked apart** from the stated equation: "
        "see [Sources and errata](sources.md).",
    ]
    for source, group in groupby(cases(), lambda pair: pair[0]):
        header = "| Case | Printed | Worked apart | Ours | Greatest difference | Inputs | Remark |"
        lines += [f"\n## {source}\n", header, "| --- " * 7 + "|", *(row(case) for _, case in group)]
    return "\n".join(lines) + "\n"
