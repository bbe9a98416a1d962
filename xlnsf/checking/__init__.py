"""For the checker: the audit, its report, and the copy that needs no add-in."""
