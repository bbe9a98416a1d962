"""Design codes and load tests."""

from xlnsf.codes import cp4, ec7, load_tests, us

__all__ = ["cp4", "ec7", "load_tests", "us"]
