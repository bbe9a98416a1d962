"""Which headings of AGS are read, and which groups of tests are not."""

from collections import Counter
from collections.abc import Iterator

from xlnsf.boreholes.ags_groups import HOLE_NAMES, Groups
from xlnsf.boreholes.investigation import Note, Reading

DENSITIES = ("LDEN_BDEN", "TRIT_BDEN", "TRET_BDEN", "CONG_BDEN", "SHBT_BDEN", "IDEN_IDEN", "CLSS_BDEN", "TRIX_BDEN")
# The first heading that a row has gives its strength: half of it, for a deviator stress.
STRENGTHS = (("TRIT_CU", "TRIT_DEVF"), ("TRIX_CU", "TRIX_DEVF"), ("IVAN_IVAN",), ("LVAN_VNPK",))
DEPTHS = ("SPEC_DPTH", "SAMP_TOP", "IVAN_DPTH", "IDEN_DPTH")

_OF_A_HOLE = {"GL": "level", "FDEP": "final depth", "NATE": "easting", "NATN": "northing"}
_OF_A_HOLE |= {"LOCX": "easting", "LOCY": "northing"}
# Each heading's label, and the unit that is taken where the file states none.
_READ = {
    **{f"{group}_{end}": (label, "m") for group in ("LOCA", "HOLE") for end, label in _OF_A_HOLE.items()},
    "GEOL_TOP": ("top", "m"),
    "GEOL_BASE": ("base", "m"),
    "GEOL_DESC": ("name", ""),
    **dict.fromkeys(("GEOL_GEOL", "GEOL_LEG"), ("unit", "")),
    **dict.fromkeys(("WSTG_DPTH", "WSTK_DEP"), ("water strike", "m")),
    **dict.fromkeys(("DETL_TOP", "DETL_DPTH", "DREM_TOP", "DREM_DPTH", "ISPT_TOP"), ("depth", "m")),
    **dict.fromkeys(("DETL_DESC", "DREM_REM", "ISPT_REM"), ("remark", "")),
    **dict.fromkeys(("ISPT_NVAL", "ISPT_REP"), ("n", "")),
    **{f"ISPT_{end}": ("blows", "") for end in ("SEAT", "MAIN", *(f"INC{step}" for step in range(1, 7)))},
    **{f"ISPT_{end}": ("penetration", "mm") for end in ("NPEN", *(f"PEN{step}" for step in range(1, 7)))},
    **dict.fromkeys(DENSITIES, ("unit_weight", "Mg/m3")),
    **{h: ("2 × cu" if h.endswith("DEVF") else "cu", "kPa") for headings in STRENGTHS for h in headings},
}
_READ_GROUPS = {heading[:4] for heading in _READ}
_READ_FOR_DENSITY = {"TRET", "CONG", "SHBT", "CLSS"}

# Any group that is not here is named as unread, so that one of the contractor's own is not passed over.
_WITHOUT_TESTS = """
    PROJ ABBR CODE DICT FILE TRAN TYPE UNIT STND PREM SAMP BKFL CDIA CHIS CHOC DOBS DPRG FLSH HDIA HDPH HORN LBSG LBST
    MONG MONP PIPE PREF PTIM TREM WADD WINS CBRG CMPG DCPG GRAG MCVG SCPG SHBG TREG TRIG
"""
_KINDS = {
    "CPT readings": "SCPT STCN CPTT",
    "CPT dissipation tests": "SCDG SCDT",
    "parameters derived from CPTs": "SCPP",
    "dynamic probing": "DPRB DCPT",
    "pressuremeter tests": "PMTG PMTD PMTL PRTG PRTD PRTL",
    "consolidation tests": "CONG CONS",
    "triaxial tests in effective stress": "TRET",
    "shear box tests": "SHBT",
    "classification tests (and any hand vanes)": "CLSS",
    "liquid and plastic limits": "LLPL",
    "water contents": "LNMC",
    "gradings": "GRAD GRAT",
    "hand penetrometer tests": "IPEN LPEN",
    "plate loading tests": "PLTG PLTT",
    "tests on rock": "ROCK RUCS RPLT RDEN RCCV",
    "core logging": "CORE FRAC",
    "monitoring readings": "MOND MONR POBS",
    "water levels after a strike": "WSTD",
    "chemical tests": "CNMT GCHM ERES",
    "CBR tests": "CBRT ICBR",
    "compaction tests": "CMPT MCVT",
}
_KIND_OF = {group: kind for kind, names in _KINDS.items() for group in names.split()}


def readings(groups: Groups) -> Iterator[Reading]:
    for group, rows in groups.rows.items():
        if group not in _READ_GROUPS:
            continue
        known = {heading: meaning for heading, meaning in _READ.items() if heading.startswith(group)}
        if known.keys() & {*DENSITIES, *(headings[0] for headings in STRENGTHS)}:
            known |= dict.fromkeys(DEPTHS, ("depth", "m"))
        known |= dict.fromkeys(HOLE_NAMES, ("borehole", ""))
        stated = dict.fromkeys((h, row.units.get(h, "")) for row in rows for h in row if row[h] and h in known)
        for heading, unit in stated:
            label, usual = known[heading]
            yield Reading(group, heading, label, usual and (unit or usual))


def unread_tests(groups: Groups) -> Iterator[Note]:
    lost, without_tests = Counter(each.group for each in groups.lost), _WITHOUT_TESTS.split()
    for group, rows in groups.rows.items():
        if group in without_tests or group in _READ_GROUPS - _READ_FOR_DENSITY:
            continue
        if count := len(rows) + lost[group]:
            kind = f" of {_KIND_OF[group]}" if group in _KIND_OF else ""
            has_density = group in _READ_FOR_DENSITY and any(row.get(f"{group}_BDEN") for row in rows)
            counted = f"1 row{kind} was" if count == 1 else f"{count} rows{kind} were"
            yield Note(group, f"{counted} not read{', but for the bulk density' if has_density else ''}.")
