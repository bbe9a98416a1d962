"""`xlnsf upgrade` on workbooks that their users have altered."""

import datetime
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import BarChart
from openpyxl.comments import Comment
from openpyxl.utils import column_index_from_string, get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests.helpers import stored
from tests.test_upgrade import OLD, named, opened, rows_by_label, saved
from xlnsf import Book
from xlnsf.upgrading import upgrade
from xlnsf.upgrading.notices import Topic
from xlnsf.workbook import syntax
from xlnsf.workbook.references import area_of, split_sheet


def old(template, **inputs):
    book = openpyxl.load_workbook(OLD[template])
    for name, value in inputs.items():
        named(book, name).value = value
    return book


def carried(book):
    """The new workbook, and the texts of the notices by topic and place."""
    result = upgrade(Book(stored(saved(book))))
    return Book(result.data), {topic: {each.where: each.text for each in result.about(topic)} for topic in Topic}


def insert(book, title, row=0, column=0, count=1):
    """Insert rows or columns as Excel does, with every reference following. openpyxl only moves the cells."""

    def followed(formula, home):
        def moved(node):
            sheet, a1 = split_sheet(node.text)
            if node.kind != syntax.REFERENCE or (sheet or home) != title or not area_of("", a1):
                return node
            if row:
                new = re.sub("[0-9]+", lambda m: str(int(m[0]) + count * (int(m[0]) >= row)), a1)
            else:
                places = {letters: column_index_from_string(letters) for letters in re.findall("[A-Z]+", a1)}
                new = re.sub("[A-Z]+", lambda m: get_column_letter(places[m[0]] + count * (places[m[0]] >= column)), a1)
            return node._replace(text=node.text.removesuffix(a1) + new)

        return syntax.written(syntax.mapped(syntax.parse(formula), moved))

    for merged in list(book[title].merged_cells):
        book[title].unmerge_cells(str(merged))
    book[title].insert_rows(row, count) if row else book[title].insert_cols(column, count)
    for cell in (cell for sheet in book for cells in sheet for cell in cells):
        if isinstance(array := cell.value, ArrayFormula):
            array.text, array.ref = (
                "=" + followed(array.text[1:], cell.parent.title),
                followed(array.ref, cell.parent.title),
            )
        elif cell.data_type == "f":
            cell.value = "=" + followed(cell.value[1:], cell.parent.title)
    for name in book.defined_names.values():
        name.value = followed(name.value, "")


def formula_of(book, name):
    return book.document.formulas[book.area(name).first].text


def test_what_is_the_users_own_is_listed(run):
    book = old("pile_design", drag=2000)
    book["Design"]["V20"], book["Design"]["V21"] = "see borehole log", "=1+2"
    book["Design"]["B19"].comment = Comment("Ask the site", "AB")
    book["Charts"].add_chart(BarChart(), "M1")
    book.create_sheet("Loads")["A1"] = 5
    book.defined_names["mine"] = DefinedName("mine", attr_text="Loads!$A$1")
    named(book, "test_load").value = None
    Path("a.xlsx").write_bytes(saved(book))
    code, out, _ = run("upgrade", "a.xlsx", "-o", "b.xlsx")
    lines = [
        "Loads: This sheet is your own, with 1 filled cell.",
        'Design!V20:V21: Typed outside the inputs: "see borehole log", =1+2.',
        f"Workings!{named(book, 'drag').coordinate}: Typed over a formula, which the new workbook has again: 2000.",
        f"Design!{named(book, 'test_load').coordinate}: The formula was cleared.",
        'Design!B19: A comment: "Ask the site".',
        "Charts: You have added 1 picture",
        "mine: This name is your own",
        "drag: It was 2000, and is now 1424.03.",
    ]
    assert (code, [line for line in lines if line not in out]) == (1, [])
    recorded = "\n".join(f"{row[0].value}: {row[1].value}" for row in openpyxl.load_workbook("b.xlsx")["Upgrade"])
    assert [line for line in lines if line not in recorded] == []
    assert Book("b.xlsx")["verdict"].startswith("FAIL")


def test_formulas_in_inputs_follow_their_cells():
    book = old("downdrag", load="=2*toe_resistance", gamma_w="=[1]!NSF_K0(30)*20")
    sheet = book["Downdrag"]
    sheet["B18"], sheet["B19"], sheet["B20"] = 12, "=B18+6", None
    named(book, "length").value = f"=SUM($B$18:$B$29)-10*{named(book, 'size').coordinate}"
    new, told = carried(book)
    assert told[Topic.ALTERED] == {}
    assert (formula_of(new, "load"), formula_of(new, "gamma_w")) == ("2*toe_resistance", "NSF_K0(30)*20")
    assert (new["load"], new["gamma_w"], new["length"]) == pytest.approx((300, 10, 25))
    new["size"] = 0.6
    assert new["length"] == pytest.approx(24)


@pytest.mark.parametrize(
    ("formula", "value", "why"),
    [
        ("=Loads!A1*2", 640, "Loads!A1 has no counterpart"),
        ("=mine+1", 321, "mine has no counterpart"),
        ("=AD50+1", 401, "AD50 has no counterpart"),
        ("=INDEX(pile,2,2)*1000", 500, "pile has no counterpart"),
        ('=INDIRECT("AD50")', 400, "INDIRECT depends on where cells stand"),
        ('=LEN("[load]")', 6, "square bracket"),
    ],
)
def test_a_formula_that_cannot_follow_is_carried_as_its_value(formula, value, why):
    book = old("downdrag", load=formula)
    book.create_sheet("Loads")["A1"], book["Downdrag"]["AD50"] = 320, 400
    book.defined_names["mine"] = DefinedName("mine", attr_text="Loads!$A$1")
    new, told = carried(book)
    assert (new["load"], new.area("load").first in new.document.formulas) == (value, False)
    assert why in told[Topic.ALTERED][f"Downdrag!{named(book, 'load').coordinate}"]


def test_an_error_does_not_become_a_blank():
    new, _ = carried(old("downdrag", surcharge="=Gone!A1"))
    assert new["surcharge"].code == "#N/A"
    assert new["verdict"].startswith("NOT CHECKED")


def test_the_title_block_stays_text():
    book = old("load_test", project="=A1 road", job="007", made_by="Zoë", made_on=datetime.date(2024, 3, 9))
    named(book, "project").data_type = "s"
    new, _ = carried(book)
    assert [new[name] for name in ("project", "job", "made_by", "made_on")] == ["=A1 road", "007", "Zoë", "2024-03-09"]


def test_a_record_longer_than_its_shaded_rows():
    book, readings = old("load_test"), [[10.0 * i, 0.1 * i] for i in range(200)]
    for row, (load, settlement) in enumerate(readings, 5):
        book["Record"].cell(row, 2, load), book["Record"].cell(row, 3, settlement)
    book["Record"]["D150"] = "jack changed"
    new, told = carried(book)
    assert [row[0] for row in new["test_loads"][:201]] == [load for load, _ in readings] + [None]
    assert (new["greatest_load"], new["last_settlement"]) == pytest.approx((1990, 19.9))
    assert (new["Record!D150"], told[Topic.LEFT]) == ("jack changed", {})


def test_inserted_rows_and_a_renamed_sheet():
    book = old("pile_design")
    insert(book, "Design", row=16, count=2)
    book["Design"]["A16"] = "From borehole 3"
    book["About"].title = "Read me"
    for name in book.defined_names.values():
        name.value = name.value.replace("About!", "'Read me'!")
    new, told = carried(book)
    assert list(told[Topic.LEFT]) == ["Layout", "Design!A16"]
    assert rows_by_label(new, "layers") == rows_by_label(Book(OLD["pile_design"]), "layers")
    assert new["utilisation"] == pytest.approx(1.052, abs=5e-4)


def test_layers_that_do_not_fit_hold_back_the_verdict():
    book = old("downdrag", allowable_settlement=500)
    insert(book, "Downdrag", row=25, count=40)
    for row in range(21, 61):
        for column, value in zip("ABCDL", (f"Sand {row}", 1, 20, "no", 100), strict=True):
            book["Downdrag"][f"{column}{row}"] = value
    new, told = carried(book)
    assert len(rows_by_label(new, "layers")) + len(told[Topic.LOST]) == len(rows_by_label(Book(saved(book)), "layers"))
    assert '"Sand 60", 1, 20, "no", 100' in told[Topic.LOST]["Downdrag, row 60"]
    assert new["verdict"].startswith("NOT CHECKED: the upgrade")
    assert 'is now "NOT CHECKED: the upgrade' in told[Topic.CHANGED]["verdict"]
    new["upgrade_settled"] = "yes"
    assert "upgrade" not in new["verdict"]


def test_rows_of_the_pile_are_carried_by_their_labels_and_units():
    book = old("downdrag", size=500, load=0.3)
    named(book, "size").offset(0, 1).value = "mm"
    named(book, "load").offset(0, -1).value, named(book, "load").offset(0, 1).value = "Load (MN)", None
    named(book, "perimeter").offset(0, -1).value, named(book, "perimeter").offset(0, 1).value = "Excavation", "m"
    named(book, "perimeter").value = 0
    new, told = carried(book)
    assert [new[name] for name in ("size", "load", "excavation", "perimeter")] == [0.5, 300, 0, None]
    assert new["head_settlement"] == pytest.approx(140.1, abs=0.05)
    assert sorted(told[Topic.ALTERED].values()) == [
        "load is converted from MN to kN.",
        "size is converted from mm to m.",
    ]


def test_layers_are_carried_by_their_headers_and_units():
    book = old("downdrag")
    sheet, was = book["Downdrag"], rows_by_label(Book(OLD["downdrag"]), "layers")
    for row in range(17, 30):
        sheet[f"B{row}"], sheet[f"C{row}"] = sheet[f"C{row}"].value, sheet[f"B{row}"].value
        if row > 17 and sheet[f"C{row}"].value:
            sheet[f"C{row}"] = sheet[f"C{row}"].value * 100
    sheet["C17"], sheet["M17"], sheet["M18"] = "Thickness (cm)", "Note", "grey"
    new, told = carried(book)
    assert rows_by_label(new, "layers") == was
    assert "grey" in told[Topic.LEFT]["Downdrag!M18"]
    assert told[Topic.LOST] == {}


def test_a_column_of_numbers_under_an_unknown_header_holds_back_the_verdict():
    book = old("pile_design")
    book["Design"]["L18"], book["Design"]["L30"] = "Most that I allow", 50
    new, told = carried(book)
    assert ["Most that I allow" in text for text in told[Topic.LOST].values()] == [True]
    assert new["verdict"].startswith("NOT CHECKED: the upgrade")


@pytest.mark.parametrize(("label", "unit"), [("Surchage", "kPa"), ("Surcharge", "kN"), ("Size", "m")])
def test_a_row_that_cannot_be_understood_holds_back_the_verdict(label, unit):
    book = old("downdrag", surcharge=20, allowable_settlement=500)
    cell = named(book, "surcharge")
    cell.offset(0, -1).value, cell.offset(0, 1).value = label, unit
    new, told = carried(book)
    assert list(told[Topic.LOST]) == [f"Downdrag!{cell.coordinate}"]
    assert new["verdict"].startswith("NOT CHECKED: the upgrade")


@pytest.mark.parametrize(("resistance", "verdict"), [(3500, "NOT CHECKED: the upgrade"), (3600, "PASS")])
def test_no_pass_rests_on_the_old_examples_resistance(resistance, verdict):
    new, told = carried(old("pile_design", load=400, resistance=resistance))
    assert (new["resistance"], "EC7" in told[Topic.NOW_READ]["resistance"]) == (resistance, True)
    assert new["verdict"].startswith(verdict)


def results(book, *headers):
    header, *rows = book["results"]
    return [[row[header.index(each)] for each in ("Name", *headers)] for row in rows if row[0]]


def test_a_schedule_keeps_its_own_columns_and_units():
    book = old("pile_schedule")
    insert(book, "Layers", column=7, count=2)
    insert(book, "Layers", row=8, count=3)
    book["Layers"]["G4"], book["Layers"]["G5"] = "Note on plasticity", 35
    book["Layers"]["H4"], book["Layers"]["H5"] = "Coating", 0.5
    book["Piles"]["G3"] = "Load (MN)"
    for (cell,) in book["Piles"]["G4:G15"]:
        cell.value /= 1000
    book["Piles"]["S4"], book["Boreholes"]["G5"], book["SPT"]["A9"], book["Notes"]["B4"] = "lift", "2.5", "BH9", "Gap"
    was = Book(stored(saved(book)))
    new, told = carried(book)
    assert (told[Topic.LOST], told[Topic.LEFT]) == ({}, {})
    assert rows_by_label(new, "layers") == rows_by_label(was, "layers")
    assert results(new, "Load (MN)", "Drag load (kN)") == results(was, "Load (MN)", "Drag load (kN)")
    assert {"lift", "2.5", "BH9", "Gap"} <= set(new.document.values.values())


def test_a_row_below_a_schedules_table_still_holds_back_the_verdict():
    book = old("pile_schedule")
    book["Piles"]["A260"], book["Piles"]["B260"] = "P99", "BH1"
    new, told = carried(book)
    assert '"P99", "BH1"' in told[Topic.LOST]["Piles!A260:B260"]
    assert new["verdict"].startswith("NOT CHECKED")


def test_a_pile_whose_stored_result_differs_is_named():
    """As if 0.1.0 had worked it out otherwise: the input changes, and the stored results stay."""
    book = Book(OLD["pile_schedule"])
    package, part = book.patched(), book.document.sheets["Piles"]
    root = package.xml(part)
    root.find(".//{*}c[@r='G5']/{*}v").text = "90000"
    package.put(part, root)
    changed = {each.where: each.text for each in upgrade(Book(package.to_bytes())).about(Topic.CHANGED)}
    assert {where.split(", ")[1] for where in changed if where.startswith("results")} == {"C1"}
    assert changed["results at Piles!P5, C1, Test load (kN)"].startswith(f"It was {book['Piles!P5']:.6g}, and is now 9")


def test_a_file_saved_by_a_script_is_compared_after_recalculation():
    """openpyxl drops the results of formulas, but keeps the stale ones inside an array."""
    changed = upgrade(Book(saved(old("pile_schedule", neutral=10)))).about(Topic.CHANGED)
    assert {each.where for each in changed} <= {"verdict", "remarks"}


def test_a_file_saved_without_the_add_in_is_compared_after_recalculation():
    book = Book(OLD["load_test"])
    package, part = book.patched(), book.document.sheets["Load test"]
    root = package.xml(part)
    for cell in root.iterfind(".//{*}c[{*}f]"):
        cell.set("t", "e")
        cell.find("{*}v").text = "#NAME?"
    package.put(part, root)
    result = upgrade(Book(package.to_bytes()))
    assert result.about(Topic.CHANGED) == []
    assert named(opened(result.data), "load").value == 700
