"""The public functions of a pile in layered ground."""

from xlnsf.pile import checks, consolidating, defaults, downdrag, drag, group, one_pile, platform

__all__ = ["checks", "consolidating", "defaults", "downdrag", "drag", "group", "one_pile", "platform"]
