"""Design codes and load tests."""

from xlnsf.codes import cp4, ec7, jgj, load_tests, nen, us
from xlnsf.codes.registry import register

__all__ = ["cp4", "ec7", "jgj", "load_tests", "nen", "us"]

for _code in (cp4.CP4, ec7.EC7, *ec7.APPROACHES, us.FHWA, jgj.JGJ, nen.NEN):
    register(_code)
