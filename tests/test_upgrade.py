"""`xlnsf upgrade`. Inputs are found here with openpyxl, by their yellow fill, and not as the upgrade finds them."""

import io
import shutil
from collections import Counter
from functools import cache
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import ROOT, same, workbook
from xlnsf import Book, templates
from xlnsf.checking.export import Export
from xlnsf.checking.main_results import MAIN_RESULTS
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.templates.template import FORMAT
from xlnsf.upgrading import upgrade
from xlnsf.upgrading.notices import Topic

OLD = {path.stem: path for path in sorted((ROOT / "tests").glob("format_1*/*.xlsx"))}
LABELS = {"layers": LAYERS, "units": LAYERS, "piles": PILE, "boreholes": PILE}


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def saved(book):
    book.save(data := io.BytesIO())
    return data.getvalue()


def input_cells(book):
    sheets = [sheet for sheet in book if sheet.title != "About"]
    cells = (cell for sheet in sheets for row in sheet for cell in row)
    return [cell for cell in cells if str(cell.fill.fgColor.rgb).endswith("FFF9DB") and not cell.font.b]  # not a header


def named(book, name):
    ((sheet, a1),) = book.defined_names[name].destinations
    return book[sheet][a1.replace("$", "")]


def rows_by_label(book, table):
    header, *rows = book[table]
    keys = [getattr(LABELS[table].match(text or "")[0], "name", text) for text in header]
    rows = [{key: cell for key, cell in zip(keys, row, strict=True) if cell not in (None, "")} for row in rows]
    return [row for row in rows if row]


def assert_inputs_whole(old_data, new_data):
    """The same values stand in input cells, no more and no fewer, and each under its name or its header."""
    old, new = opened(old_data), opened(new_data)
    values = [Counter(cell.value for cell in input_cells(book) if cell.value is not None) for book in (old, new)]
    levels = [row[3].value for row in old["Boreholes"]][4:] if "Boreholes" in old else []
    assert values[1] == values[0] + Counter(level for level in levels if level is not None)
    inputs, before, after = set(input_cells(old)), Book(old_data), Book(new_data)
    for name in old.defined_names:
        cells = named(old, name)
        if name in LABELS:
            rows = [row | {"ground_level": 0} for row in rows_by_label(after, name)]
            assert rows == [row | {"ground_level": 0} for row in rows_by_label(before, name)], name
        elif not isinstance(cells, tuple):
            assert cells not in inputs or named(new, name).value == cells.value, name
        elif name not in ("pile", "common", "results", "unit_names"):
            pairs = [zip(*rows, strict=False) for rows in zip(cells, named(new, name), strict=False)]
            assert all(was.value == now.value for row in pairs for was, now in row if was in inputs), name


@cache
def upgraded(name):
    return upgrade(Book(OLD[name]))


@pytest.mark.parametrize("name", OLD)
def test_every_fixture_upgrades_with_its_inputs_whole(name):
    result = upgraded(name)
    assert result.is_whole, result.as_text()
    assert Book(result.data)["xlnsf_format"] == FORMAT
    assert_inputs_whole(OLD[name].read_bytes(), result.data)


@pytest.mark.parametrize("name", OLD)
def test_the_main_results_are_those_that_0_1_0_stored(name):
    old, new = openpyxl.load_workbook(OLD[name], data_only=True), Book(upgraded(name).data)
    main = MAIN_RESULTS[new["xlnsf_template"]]
    for result in main.units.keys() & old.defined_names.keys():
        assert same(new[result], named(old, result).value, 1e-6), result
    assert new[main.sentences[0]][:4] == named(old, main.sentences[0]).value[:4]
    assert {notice.where for notice in upgraded(name).about(Topic.CHANGED)} <= set(main.sentences)


@pytest.mark.parametrize("name", OLD)
def test_the_new_workbook_has_no_finding_about_its_formulas(name):
    """The large import was never given its soil parameters, so it has errors in either format."""
    kinds = {finding.kind for finding in templates.audit(Book(upgraded(name).data)).findings}
    assert kinds <= ({"error"} if name == "large" else {"range", "advice"})


@pytest.mark.parametrize("name", OLD)
def test_a_copy_with_another_value_in_every_input(name):
    """No two values are alike, so any that went astray would show. The results are nonsense."""
    book = openpyxl.load_workbook(OLD[name])
    for number, cell in enumerate(input_cells(book)):
        if cell.row < 40 or cell.parent.title not in ("Piles", "Layers"):
            cell.value = f"text {number}" if isinstance(cell.value, str) else 1 + number / 1000
    result = upgrade(Book(data := saved(book)))
    assert result.is_whole, result.as_text()
    assert_inputs_whole(data, result.data)


@pytest.mark.parametrize("name", templates.TEMPLATES)
def test_an_emptied_copy_gains_no_example(name):
    book = openpyxl.load_workbook(OLD[name])
    for cell in input_cells(book):
        cell.value = None
    for row in list(book["Boreholes"])[4:] if name == "pile_schedule" else ():
        row[3].value = None
    new = opened(upgrade(Book(saved(book))).data)
    assert [cell.coordinate for cell in input_cells(new) if cell.value is not None] == []


@pytest.mark.parametrize("name", OLD)
def test_no_carried_input_is_folded_away(name):
    book = opened(upgraded(name).data)
    for cell in (cell for cell in input_cells(book) if cell.value is not None):
        hidden = [each for each in cell.parent.column_dimensions.values() if each.hidden]
        assert not cell.parent.row_dimensions[cell.row].hidden
        assert not any(each.min <= cell.column <= each.max for each in hidden)


def test_a_new_input_is_blank_and_is_named():
    new, told = Book(upgraded("load_test").data), {notice.where for notice in upgraded("load_test").about(Topic.NEW)}
    inputs = ["length", "ea", "size", "hk_allowable_capacity", "hk_hours", "own_on_load", "own_limit"]
    assert [new[name] for name in inputs] == [None] * len(inputs)
    assert set(inputs) <= told
    for code in ("Hong Kong 2017", "Own"):
        new["code"] = code
        assert new["verdict"].startswith("NOT CHECKED")
    assert Book(upgraded("pile_design").data)["min_embedment"] is None


def test_a_worked_result_does_not_become_the_input_of_its_name():
    pile = {PILE.match(row[0] or "")[0]: row[1] for row in Book(upgraded("pile_design").data)["pile"]}
    assert [
        value for label, value in pile.items() if label and label.name in ("toe_area", "water_level") and value
    ] == []


def test_the_command_leaves_the_original_alone(run):
    shutil.copy(OLD["load_test"], "old.xlsx")
    code, out, _ = run("upgrade", "old.xlsx", "-o", "new.xlsx")
    assert (code, out.splitlines()[-1]) == (0, "No result changed.")
    assert Book("new.xlsx")["project"] == "Format 1"
    written = Path("new.xlsx").read_bytes()
    for taken in ("old.xlsx", "new.xlsx"):
        code, _, error = run("upgrade", "old.xlsx", "-o", taken)
        assert (code, "already exists" in error) == (2, True)
    assert (Path("old.xlsx").read_bytes(), Path("new.xlsx").read_bytes()) == (OLD["load_test"].read_bytes(), written)


def with_about(name, value):
    book = Book(OLD["load_test"])
    book[name] = value
    return book.patched().to_bytes()


def without_name(name):
    book = openpyxl.load_workbook(OLD["downdrag"])
    del book.defined_names[name]
    return saved(book)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (templates.TEMPLATES["load_test"].build, f"already in format {FORMAT}"),
        (lambda: workbook({"A1": "=NSF_K0(30)"}), "no copy of an xlnsf template"),
        (lambda: b"top,base\n0,5\n", "not an .xlsx"),
        (lambda: with_about("xlnsf_format", 99), "format is 99"),
        (lambda: with_about("xlnsf_format", None), "format is missing"),
        (lambda: with_about("xlnsf_template", "../1/load_test"), 'no template "../1/load_test"'),
        (lambda: Export(Book(OLD["load_test"])).data, "checker's copy"),
        (lambda: without_name("layers"), "the name layers no longer stands for a range"),
    ],
)
def test_another_file_is_refused_with_its_reason(run, make, said):
    Path("a.xlsx").write_bytes(make())
    code, out, error = run("upgrade", "a.xlsx", "-o", "b.xlsx")
    assert (code, out, Path("b.xlsx").exists()) == (2, "", False)
    assert error.startswith("xlnsf: a.xlsx: ")
    assert said in error
