"""Recalculating and patching .xlsx files without Excel."""
