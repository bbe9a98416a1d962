"""Installs that depend on the user's folders, under a name that no one code page holds."""

import shutil
import sys
from importlib import metadata

import pytest

from tests.wine.user import User


@pytest.fixture
def user(tmp_path):
    # An xlnsf in this Python would let a Python that has lost the user's packages pass.
    assert list(metadata.distributions(name="xlnsf")) == []
    return User(tmp_path / "José Łukasz 李's")


def test_pip_user_works_and_a_broken_one_is_refused(user):
    user.pip_install(sys.executable, "--user", "xlnsf", "xlwings")
    xlnsf = (sys.executable, "-m", "xlnsf")
    assert "untried" not in user.run(*xlnsf, "install")
    assert "NSF_K0(30) comes back right" in user.run(*xlnsf, "doctor")
    user.run(*xlnsf, "uninstall")

    # On PYTHONPATH the commands still work, but the add-in's Python does not look there.
    packages = next(user.roaming.glob("Python/*/site-packages"))
    shutil.move(packages / "xlnsf", user.home / "elsewhere" / "xlnsf")
    user.variables["PYTHONPATH"] = str(user.home / "elsewhere")
    refusal = user.run(*xlnsf, "install", code=2)
    assert "No module named 'xlnsf'" in refusal
    assert "PYTHONPATH" in refusal
    assert not user.addin.exists()


def test_a_virtual_environment_works_without_activation(user):
    user.run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    scripts = user.home / "venv" / "Scripts"
    user.pip_install(scripts / "python.exe", "xlnsf", "xlwings")
    assert "untried" not in user.run(scripts / "xlnsf.exe", "install")
    assert user.addin.exists()
