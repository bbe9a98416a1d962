"""Every example in the manual runs, and every link leads somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from tests.helpers import ROOT
from xlnsf import limits
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.cli import commands
from xlnsf.workbook.evaluate import evaluate

PAGES = [ROOT / "README.md", *sorted(set((ROOT / "docs").glob("*.md")) - {ROOT / "docs" / "functions.md"})]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@pytest.fixture
def catalogue_as_it_was():
    before = dict(CATALOGUE)
    yield
    CATALOGUE.clear()
    CATALOGUE.update(before)


@each_page
def test_examples(page, run, catalogue_as_it_was):
    text, names = page.read_text("utf-8"), {}
    for kind, file, block in re.findall(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```", text):
        if kind == "text":
            Path(file).write_text(block, "utf-8")
        elif kind == "pycon":
            example = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert doctest.DocTestRunner(optionflags=LOOSELY).run(example, clear_globs=False).failed == 0
            names = example.globs
        elif kind == "console":
            for command, wanted in re.findall(r"(?m)^\$ xlnsf (.*)\n((?:[^$].*\n)*)", block):
                out = run(*shlex.split(command))[1]
                assert doctest.OutputChecker().check_output(wanted, out, LOOSELY), out
        elif kind != "python":  # these install things, which other tests do on a scratch home folder
            for name, *words in map(shlex.split, re.findall(r"xlnsf (.*)", block)):
                assert commands.commands[name].make_context(name, words)
    for formula in re.findall(r"`(=NSF_\w+\([^`A-Z]*\))`", text):
        assert "layers" in formula or evaluate(formula).reasons == []


@each_page
def test_links_and_names(page):
    text = page.read_text("utf-8")
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", text):
        assert (page.parent / target).exists()
        assert not anchor or f"# {anchor}\n" in (page.parent / target).read_text("utf-8").lower()
    assert {name.lower() for name in re.findall(r"`=?NSF_(\w+)", text)} <= set(CATALOGUE)


def test_the_stated_limits_are_the_real_ones():
    page = (ROOT / "docs" / "values.md").read_text("utf-8")
    stated = [
        f"| {limit.what} | {limit.most:,} |" in page
        for limit in vars(limits).values()
        if isinstance(limit, limits.Limit)
    ]
    assert stated == [True] * 7


def test_each_equation_is_where_the_methods_page_says():
    rows = re.findall(r"(?m)^\|.*\| `(\w+/\w+\.py)` \| (.*) \|$", (ROOT / "docs" / "methods.md").read_text("utf-8"))
    assert len(rows) > 10
    for file, names in rows:
        source = (ROOT / "xlnsf" / file).read_text("utf-8")
        assert [name for name in re.findall(r"`(\w+)`", names) if f"def {name}(" not in source] == []
