"""A pile in layered ground."""

from xlnsf.pile import downdrag, drag, group

__all__ = ["downdrag", "drag", "group"]
