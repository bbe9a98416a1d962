"""Design codes and load tests."""

from xlnsf.codes import cp4, ec7, load_test_record, load_tests, us
from xlnsf.codes.registry import register

__all__ = ["cp4", "ec7", "load_test_record", "load_tests", "us"]

for _code in (cp4.CP4, ec7.EC7, *ec7.APPROACHES, us.FHWA):
    register(_code)
