"""The hosts in which the functions are typed: Excel through xlwings, and LibreOffice."""
