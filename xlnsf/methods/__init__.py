"""Closed-form soil mechanics."""

from xlnsf.methods import correlations, friction, groups, neutral_point, sand, toe

__all__ = ["correlations", "friction", "groups", "neutral_point", "sand", "toe"]
