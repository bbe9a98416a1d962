"""Calls through xlwings' real DLL and real COM, to a conda Python that has not been activated."""

import os
from unittest.mock import patch

import pytest

from tests.arguments import SKIPPED, TABLE, examples
from tests.helpers import ROOT, same
from tests.wine.client import Client
from tests.wine.user import XLNSF, User
from xlnsf import Book
from xlnsf.addin import trial


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    return User(tmp_path_factory.mktemp("users") / "José")


@pytest.fixture(scope="module")
def client(user):
    user.run(XLNSF, "install")
    with patch.dict(os.environ, user.variables), pytest.MonkeyPatch.context() as restoring:
        restoring.chdir(user.home)
        trial.leave_the_terminal()
        return Client(user.addin)


@pytest.mark.parametrize(("name", "arguments", "expected"), TABLE + examples())
def test_the_table_of_calls(client, name, arguments, expected):
    assert same(client.call(name, *(None if each is SKIPPED else each for each in arguments)), expected)


def test_pile_design_gives_its_stored_values(client):
    """Every call is made through COM, and the rest of each formula is worked out by the headless engine."""
    path, made = ROOT / "workbooks" / "pile_design.xlsx", []

    def through_com(name, *arguments):
        made.append(name)
        return client.call(name, *arguments)

    stored, book = Book(path).document.values, Book(Book(path).without_values())
    with patch("xlnsf.workbook.callbacks.call", through_com), patch("xlnsf.workbook.filled.runs", return_value=[]):
        assert book.differences(stored) == []
        assert len(made) >= len(book.calculation.calls) > 10


def test_nothing_else_is_served_and_a_refusal_is_no_fault(user, client):
    for method, *arguments in ("Eval", "1"), ("CallUDF", "os", "getcwd", (1,)):
        with pytest.raises(OSError, match="WinError"):
            client.invoke(method, *arguments)
    assert same(client.call("k0", 30), 0.5)
    assert "FAULT" not in user.run(XLNSF, "doctor")
