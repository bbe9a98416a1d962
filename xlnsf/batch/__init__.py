"""Many piles at once: the mechanics applied to arrays along the piles, with what has gone wrong for each."""
