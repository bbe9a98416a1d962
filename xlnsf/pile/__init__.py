"""A pile in layered ground."""

from xlnsf.pile import defaults, downdrag, drag, group

__all__ = ["defaults", "downdrag", "drag", "group"]
