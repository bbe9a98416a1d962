"""Random sheets that mix our functions with the ordinary ones, against LibreOffice."""

import random

from tests import calc
from tests.helpers import program, same, workbook
from xlnsf import Book
from xlnsf.addin import libreoffice

# The layers have their tops in A, angles in B, K0 in C and names in D, with spare rows down to 12. F is a depth.
FORMULAS = [
    "LOOKUP(F#+0.001,$A$1:$A$12,$C$1:$C$12)",
    "NSF_K0(VLOOKUP(F#+0.001,$A$1:$D$12,2))",
    "INDEX($D:$D, MATCH(F#+0.001,$A:$A))",
    'IFERROR(VLOOKUP("LAYER "&ROW(),$D$1:$E$12,2,FALSE),"none")',
    'SUMIF($A$1:$A$12,"<="&F#,$C$1:$C$12)',
    'SUMIF($A$1:$A$12,">"&F#,$C$1)',
    'COUNTIFS($A:$A,">="&F#,$D:$D,"lay*")',
    'AVERAGEIFS($C$1:$C$12,$A$1:$A$12,"<="&F#)',
    '_xlfn.MAXIFS($C$1:$C$12,$A$1:$A$12,"<"&F#)',
    "SUMPRODUCT(($A$1:$A$12<=F#)*$C$1:$C$12)",
    'IF(F#>=INDEX($A$1:$A$12,MIN(ROW(),COUNT($A:$A))),"below","above")',
    "IF(F#=INDEX($A:$A,ROW()),NSF_K0(30),-1)",
    '"z = "&F#',
    "SUM($C$1:INDEX($C$1:$C$12,MATCH(1E+99,$B$1:$B$12)))",
    "SUBTOTAL(9,$C$1:$C$12)+MAX($C$1:$C$12)",
]


def sheet(name, chance):
    """Each top is a sum of thicknesses and each depth is typed, so the two meet to 15 digits but not to 17."""
    cells, tenths = {"A1": 0}, [0]
    for row in range(2, chance.randint(4, 9)):
        tenths.append(tenths[-1] + (thickness := chance.randint(1, 39)))
        cells[f"A{row}"] = f"=A{row - 1}+{thickness / 10}"
    for row in range(1, len(tenths) + 1):
        cells |= {f"B{row}": chance.randint(20, 40), f"C{row}": f"=NSF_K0(B{row})"}
        cells |= {f"D{row}": f"layer {row}", f"E{row}": chance.random()}
    for row, depth in enumerate([*tenths, chance.randint(0, tenths[-1]), tenths[-1] + 5], 1):
        cells[f"F{row}"] = depth / 10
        for column, formula in enumerate(FORMULAS):
            cells[f"{chr(ord('H') + column)}{row}"] = "=" + formula.replace("#", str(row))
    return {f"{name}!{a1}": value for a1, value in cells.items()}


def test_mixed_sheets_agree_with_libreoffice(tmp_path):
    program("soffice")
    libreoffice.install(profile := tmp_path / "profile")
    chance = random.Random(15)
    data = workbook({a1: value for number in range(8) for a1, value in sheet(f"Site_{number}", chance).items()})
    book, expected = Book(data), calc.recalculated(profile, data)
    assert not book.not_recalculated
    differences = [
        (str(cell), formula.text, book.value(cell), expected.get(cell))
        for cell, formula in book.document.formulas.items()
        if not same(book.value(cell), expected.get(cell))
    ]
    assert differences == []
