"""The calculation of a design or a schedule, to print and sign. Only `xlnsf.report.figures` loads matplotlib."""

from xlnsf.report.document import Report

__all__ = ["Report"]
