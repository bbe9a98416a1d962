"""Closed-form soil mechanics."""

from xlnsf.methods import consolidation, correlations, friction, groups, neutral_point, sand, toe

__all__ = ["consolidation", "correlations", "friction", "groups", "neutral_point", "sand", "toe"]
