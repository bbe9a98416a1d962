"""Closed-form soil mechanics."""

from xlnsf.methods import consolidation, correlations, embankment, friction, groups, neutral_point, sand, toe

__all__ = ["consolidation", "correlations", "embankment", "friction", "groups", "neutral_point", "sand", "toe"]
