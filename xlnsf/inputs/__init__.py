"""Reading the two tables: cells go in, and checked values in our units come out. Messages about cells are here."""
