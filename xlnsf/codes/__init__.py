"""Design codes and load tests."""

from xlnsf.codes import cp4, ec7, hk, load_tests, us
from xlnsf.codes.registry import register

__all__ = ["cp4", "ec7", "hk", "load_tests", "us"]

for _code in (cp4.CP4, ec7.EC7, *ec7.APPROACHES, hk.HK, hk.HK_ALTERNATIVE, us.FHWA, us.AASHTO):
    register(_code)
