"""Design codes and load tests."""

from xlnsf.codes import comparison, cp4, ec7, length, load_tests, us

__all__ = ["comparison", "cp4", "ec7", "length", "load_tests", "us"]
