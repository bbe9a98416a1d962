"""The checker's copy, recalculated by a LibreOffice that has no add-in."""

import io
import random
import re

import openpyxl
import pytest
from lxml import etree
from openpyxl.formatting.rule import FormulaRule
from openpyxl.worksheet.formula import ArrayFormula

from tests import calc
from tests.arguments import as_workbook, example_of
from tests.helpers import NA, NUM, fill, parts, placed, same, shared, template, with_rows, workbook, zipped
from xlnsf import Book, CellError
from xlnsf.catalogue.arguments import Choice
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.checking.export import Export
from xlnsf.templates import TEMPLATES
from xlnsf.templates.site_inputs import EXAMPLE_LAYERS


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    profile = tmp_path_factory.mktemp("bare") / "profile"
    return lambda data: calc.recalculated(profile, data)


def exported(data):
    return Book(Export(Book(data)).data)


def valid_calls(function, chance):
    def draw(argument, example):
        if argument.optional and chance.random() < 0.4:
            return None
        if isinstance(argument.kind, Choice):
            return chance.choice(argument.kind.options).title()
        return example if argument.kind.whole else (example or 1) * 10 ** chance.uniform(-0.8, 0.5)

    example = function.padded(example_of(function))
    drawn = ([draw(*pair) for pair in zip(function.arguments, example, strict=True)] for _ in range(300))
    return [(function.name, a, r) for a in drawn if not isinstance(r := function.call(*a), CellError)][:6]


def test_every_formula_on_random_inputs(bare):
    chance = random.Random(1)
    formulas = [function for function in CATALOGUE.values() if isinstance(function, Formula) and function.traceable]
    table = [row for function in formulas for row in valid_calls(function, chance)]
    assert len(table) == 6 * len(formulas)
    data, addresses = as_workbook(table)
    book = Book(data)
    export = Export(book)
    assert export.frozen == set()
    values = bare(export.data)
    assert [
        row for row, at in zip(table, addresses, strict=True) if not same(values[book.area(at).first], row[2])
    ] == []


INPUTS = {"A1": 30, "A2": 4, "A3": -2, "A4": "Medium-Dense", "A6": True, "Other sheet!A1": 100, "B1": 10, "B2": 100}
PLAIN = {
    "NSF_K0(A1)": "1-SIN(RADIANS(A1))",
    "[1]!NSF_K0(A1,A5)": '(1-SIN(RADIANS(A1)))*SQRT(IF(A5="",1,A5))',
    "2*NSF_K0(phi)": "2*(1-SIN(RADIANS(phi)))",
    "1+NSF_K0(A1)-1": "1+1-SIN(RADIANS(A1))-1",
    "1-NSF_K0(A1)": "1-(1-SIN(RADIANS(A1)))",
    "1/NSF_FS_ALPHA(A1,A2)*3": "1/(A2*A1)*3",
    "-NSF_FS_ALPHA(A1+1,A2)^2": "-(A2*(A1+1))^2",
    "NSF_FS_ALPHA(A1,A2)%": "(A2*A1)%",
    "NSF_PHI_SPT(-A3)": "27.1+0.3*-A3-0.00054*(-A3)^2",
    "NSF_FS_BETA('Other sheet'!A1,NSF_BETA(1,A1))": "TAN(RADIANS(A1))*'Other sheet'!A1",
    'NSF_FS_DAVIES_CHAN(A1,"dense")&" kPa"': '0.6*A1&" kPa"',
    "NSF_FS_ALPHA(NSF_K0(A1)+1,2)": "2*(1-SIN(RADIANS(A1))+1)",
    "NSF_FS_ALPHA(2*NSF_FS_MEYERHOF(A1+1),2)": "2*2*(A1+1)",
    "NSF_FS_DAVIES_CHAN(A1,A4)": None,
    "NSF_FS_DAVIES_CHAN(A1,NSF_DENSITY(A1))": None,
    'NSF_EC7_FACTOR("base","driven","R4","UK",A6)': None,
    "SUM(NSF_FS_QUIROS_REESE(B1:B2))": "SUM(IF(2.5*B1:B2<190,2.5*B1:B2,190))",
    "NSF_CHART(A1,{50,40,10},{1,2,5})": None,
    "at_rest*2": "at_rest*2",
}


def test_nested_calls_other_sheets_and_names_with_no_more_brackets_than_needed(bare):
    cells = {f"D{row}": "=" + formula for row, formula in enumerate(PLAIN, 1)}
    book = Book(workbook(INPUTS | cells, {"phi": "S!$A$1", "at_rest": "NSF_K0(S!$A$1)"}))
    export = Export(book)
    copy = Book(export.data)
    assert (export.frozen, book.errors) == (set(), {})
    assert book.differences(bare(export.data)) == []
    texts = [copy.document.formulas[copy.area(f"S!{a1}").first].text for a1 in cells]
    assert [
        (text, wanted) for text, wanted in zip(texts, PLAIN.values(), strict=True) if wanted not in (None, text)
    ] == []


@pytest.mark.parametrize("name", TEMPLATES)
def test_template(bare, name):
    book = template(name)
    export = Export(book)
    assert book.differences(bare(export.data)) == []
    assert not any("NSF_" in formula.text for formula in Book(export.data).document.formulas.values())
    before, after = parts(book.document.data), parts(export.data)
    assert all(after[part] == data for part, data in before.items() if "chart" in part or "drawing" in part)
    assert openpyxl.load_workbook(io.BytesIO(export.data)).sheetnames[-1] == "xlnsf export"


def test_the_design_stays_live(bare):
    original = template("pile_design", neutral="base")
    copy = exported(original.patched().to_bytes())
    beta = str(original.area("layers").first.moved(2, 5))
    assert (copy[beta], copy["verdict"][:4]) == (0.22, "PASS")
    copy[beta] = original[beta] = 0.44
    values = bare(copy.patched().to_bytes())
    drag, verdict, length = (values[copy.area(name).first] for name in ("drag_load", "verdict", "required_length"))
    assert drag - template("pile_design", neutral="base")["drag_load"] == pytest.approx(0.22 * 77.52 * 14 * 1.6)
    assert (verdict, verdict[:4], length) == (original["verdict"], "FAIL", NA)
    copy["eta"] = None
    assert copy["verdict"].startswith("NOT CHECKED")


@pytest.fixture(scope="module")
def design_copy():
    return Export(template("pile_design")).data


def changed_copy(data, pile, sand):
    """The example's copy under a lighter load, with changes to the pile and to the sand at its toe."""
    copy = Book(data)
    for name, value in ({"load": 100} | pile).items():
        copy[name] = value
    return fill(copy, "layers", [*EXAMPLE_LAYERS[:3], EXAMPLE_LAYERS[3] | sand])


@pytest.mark.parametrize(
    ("pile", "sand", "words"),
    [
        ({"neutral": "equilibrium", "toe_mobilisation": 0.3}, {}, "a part of the toe"),
        ({"length": 19.5, "neutral": 10}, {}, "may be weaker"),
        ({}, {"nq": 40}, "typed Nq"),
        ({}, {"cu": 100}, "both φ′ and cu"),
        ({}, {"phi": None, "nq": 40, "toe_method": "brinch hansen"}, "no strength"),
        ({"cutoff": 4, "length": 20}, {}, "deep cut-off"),
        ({}, {"settles": None}, "blank under Settles"),
        ({}, {"settles": "y"}, "ambiguous layer"),
        ({}, {"method": None, "fs": 5}, "ambiguous layer"),
        ({"wall": 0.3}, {}, "too large"),
        ({"load": 0.9}, {}, "usual range"),
        ({"safety_factor": 0.5}, {}, "usual range"),
        ({}, {"beta": 75}, "usual range"),
        ({"allowable_settlement": 25}, {}, "settlement"),
        ({"neutral": "load transfer"}, {}, "load transfer"),
    ],
)
def test_the_copy_passes_nothing_that_could_be_in_doubt(design_copy, pile, sand, words):
    verdict = changed_copy(design_copy, pile, sand)["verdict"]
    assert verdict.startswith("NOT CHECKED: the add-in is needed")
    assert words in verdict


def test_the_copy_passes_a_plain_pile_and_one_whose_doubts_are_settled(bare, design_copy):
    settled = {"cutoff": 4, "length": 20, "excavation": 4}, {"nq": 40, "toe_method": "nq"}
    for changes, word in ((({}, {}), "PASS"), (settled, "PASS"), (({}, {"nq": 40}), "NOT ")):
        copy = changed_copy(design_copy, *changes)
        values = bare(copy.patched().to_bytes())
        assert (values[copy.area("whole_verdict").first], values[copy.area("verdict").first][:4]) == (NA, word)


@pytest.mark.parametrize("layers", ["L!A1:C3", "L!A:F", "L!A1:INDEX(L!C1:C6,3)", "OFFSET(L!A1,0,0,3,3)", "grown"])
@pytest.mark.parametrize("change", [("L!B2", 20.000001), ("L!B2", None), ("L!B2", "x"), ("L!B1", "c"), ("L!A3", 0)])
def test_a_frozen_value_turns_to_na_when_an_input_changes(layers, change):
    cells = placed([["thickness", "unit_weight", "note"], [10, 20, NUM]], "L")[0] | {"A1": "water_depth", "B1": 99}
    cells |= {"D1": f"=NSF_SIGMA_V({layers},A1:B1,5)", "D2": "=D1*2"}
    copy = exported(workbook(cells, {"grown": "OFFSET(L!$A$1,0,0,3,3)"}))
    copy["S!Z1"] = 1
    assert copy["S!D2"] == 200
    copy[change[0]] = change[1]
    assert copy["S!D2"] == NA


def test_what_the_addin_refuses_does_not_become_a_number():
    cells = {"A1": 95, "A2": "0,5", "B1": "=NSF_K0(A1)", "B2": "=NSF_FS_ALPHA(10,A2)", "B3": "=IFERROR(NSF_K0(A1),-1)"}
    cells |= {"C1": ArrayFormula("C1:C2", "=NSF_K0(A1:A2)"), "B4": '=NSF_WORKING("k0",A2)', "B5": "=NSF_K0(RAND())"}
    export = Export(book := Book(workbook(cells)))
    assert Book(export.data)["S!B1:C4"] == book["S!B1:C4"]
    assert sorted(cell.a1 for cell in export.frozen) == ["B1", "B2", "B3", "B4", "C1"]
    sheet = openpyxl.load_workbook(io.BytesIO(export.data))["S"]
    assert (sheet["B1"].fill.patternType, sheet["B5"].fill.patternType) == ("solid", None)


def test_shared_formulas_and_conditional_formats():
    rows = '<row r="1"><c r="A1"><v>30</v></c><c r="B1"><f t="shared" ref="B1:B2" si="0">NSF_K0(A1)</f></c></row>'
    copy = exported(with_rows(rows + '<row r="2"><c r="A2"><v>0</v></c><c r="B2"><f t="shared" si="0"/></c></row>'))
    assert [formula.text for formula in copy.document.formulas.values()] == ["1-SIN(RADIANS(A1))", "1-SIN(RADIANS(A2))"]
    data = workbook({}, change=lambda book: book.active.conditional_formatting.add("A1", FormulaRule(["NSF_K0(A1)>1"])))
    assert b"1-SIN(RADIANS(A1))&gt;1" in parts(exported(data).document.data)["xl/worksheets/sheet1.xml"]


def test_the_link_to_the_addin_goes_and_other_links_stay():
    family = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    contents = parts(with_rows("<row><c><f>[1]!NSF_K0(30)</f></c><c><f>[2]Loads!A1</f><v>7</v></c></row>"))
    references = links = ""
    for n, target in ((1, "file:///C:/x/xlnsf.xlam"), (2, "loads.xlsx")):
        references += f'<externalReference xmlns:r="{family}" r:id="x{n}"/>'
        links += f'<Relationship Id="x{n}" Type="{family}/externalLink" Target="externalLinks/externalLink{n}.xml"/>'
        contents[f"xl/externalLinks/externalLink{n}.xml"] = "<externalLink/>"
        contents[f"xl/externalLinks/_rels/externalLink{n}.xml.rels"] = (
            f'<Relationships><Relationship Id="a" Type="p" Target="{target}" TargetMode="External"/></Relationships>'
        )
    for part, end, more in (
        ("xl/workbook.xml", b"</sheets>", f"</sheets><externalReferences>{references}</externalReferences>"),
        ("xl/_rels/workbook.xml.rels", b"</Relationships>", links + "</Relationships>"),
    ):
        contents[part] = contents[part].replace(end, more.encode())
    copy = exported(zipped(contents))
    after = parts(copy.document.data)
    assert not re.search(rb"xlam|externalLink1", b"".join(after.values()) + " ".join(after).encode())
    assert len(etree.fromstring(after["xl/workbook.xml"]).find("{*}externalReferences")) == 1
    assert (copy.document.formulas[copy.area("S!B1").first].text, copy["S!B1"]) == ("[1]Loads!A1", 7)


def test_a_real_workbook_keeps_its_other_parts(run):
    path = shared("xlwings_udf_example.xlsm")
    assert run("export", path, "-o", "copy.xlsx")[0] == 2
    assert run("export", path, "-o", "copy.xlsm")[0] in (0, 1)
    before, after = parts(path.read_bytes()), parts(Book("copy.xlsm").document.data)
    changed = {part for part, data in before.items() if after[part] != data}
    assert changed == {"[Content_Types].xml", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/styles.xml"}


def test_the_added_sheet_lists_each_replaced_cell():
    data = exported(workbook({"A1": '=NSF_K0(30)&"<"', "A2": "=NSF_VERSION()", "A3": "=1"})).document.data
    rows = list(openpyxl.load_workbook(io.BytesIO(data))["xlnsf export"].values)
    assert "input checks are gone" in str(rows)
    assert rows[-2:] == [
        ("S!A1", "live", 'NSF_K0(30)&"<"', "Wong (2011), slide 19"),
        ("S!A2", "frozen", "NSF_VERSION()", "xlnsf"),
    ]
