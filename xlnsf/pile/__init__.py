"""A pile in layered ground."""

from xlnsf.pile import drag

__all__ = ["drag"]
