"""The public functions of a pile in layered ground."""

from xlnsf.pile import checks, defaults, downdrag, drag, group, platform

__all__ = ["checks", "defaults", "downdrag", "drag", "group", "platform"]
