"""What maintainers run: the generator of the committed files, and the published cases."""
