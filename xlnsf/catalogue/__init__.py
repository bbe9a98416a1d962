"""One declaration per function, and all that is derived from it."""
