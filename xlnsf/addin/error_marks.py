"""Python cannot hand COM an error inside an array, so it sends a mark and Excel's number for the error."""

ERROR_MARK = "#NSFERR:"
ERROR_NUMBERS = {"#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#NUM!": 2036}
ERROR_NUMBERS |= {"#N/A": 2042, "#SPILL!": 2045, "#CALC!": 2050}
