"""Design codes and load tests."""

from xlnsf.codes import cp4, ec7, hk, jgj, load_test_record, load_tests, nen, us
from xlnsf.codes.registry import register

__all__ = ["cp4", "ec7", "hk", "jgj", "load_test_record", "load_tests", "nen", "us"]

for _code in (cp4.CP4, ec7.EC7, *ec7.APPROACHES, hk.HK, hk.HK_ALTERNATIVE, jgj.JGJ, nen.NEN, us.FHWA, us.AASHTO):
    register(_code)
