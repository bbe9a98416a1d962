"""Formulas on which each of Excel's functions is held against LibreOffice. A function with none is not known."""

# Column A rises, B is what goes with it, and C is mixed. Row 6 is spare.
CELLS = {
    **{f"A{row}": value for row, value in enumerate((0, 2.5, 5, 10, 20), 1)},
    **{f"B{row}": value for row, value in enumerate((20, 35, 35, 61, 90), 1)},
    **{f"C{row}": value for row, value in enumerate((" Soft  clay ", -3.5, "sand", 7), 1)},
}
_OF_ONE_NUMBER = """ABS ACOS ACOSH ASIN ASINH ATAN ATANH COS COSH COT DEGREES EXP FACT LN LOG LOG10 RADIANS SIGN SIN
SINH SQRT TAN TANH ISEVEN ISODD EVEN ODD INT TRUNC"""
_OF_A_RANGE = """AVERAGE COUNT COUNTA COUNTBLANK DEVSQ AVEDEV MAX MEDIAN MIN PRODUCT STDEV STDEV.P STDEV.S STDEVP SUM
SUMSQ VAR VAR.P VAR.S VARP ROWS COLUMNS"""
_OF_ANY_VALUE = "ISBLANK ISERR ISERROR ISNA ISNONTEXT ISNUMBER ISTEXT N"
_OF_A_TEXT = "LEN LOWER UPPER TRIM PROPER LEFT RIGHT CLEAN CODE"
_OF_TWO_RANGES = "CORREL INTERCEPT RSQ SLOPE SUMPRODUCT SUMXMY2"
_OTHERS = """
AND(A2>1,B1=20) | AND(A1:A5) | OR(A1>1,B1=21) | OR(A1:A2) | XOR(A2>1,B1=20) | NOT(A1) | TRUE() | FALSE() | PI() | NA()
ISLOGICAL(A1>1) | ISLOGICAL(C1) | IF(A1,1,2) | IF(A2>1,"a") | IF(C3="SAND",1,2) | IFERROR(1/A1,7) | IFERROR(A2,7)
IFNA(NA(),7) | IFNA(A2,7) | IFS(A2>5,1,A2>2,2) | SWITCH(A3,1,"a",5,"b","c") | SWITCH(A2,1,"a","c") | ERROR.TYPE(1/A1)
CHOOSE(2,A1,B1) | CHOOSE(A2,7,8,9) | ATAN2(A2,C2) | LOG(B1,A2) | POWER(A2,C2) | POWER(C2,3) | MOD(C2,2) | QUOTIENT(C2,2)
ROUND(A2,0) | ROUND(C2,0) | ROUND(B4,-1) | ROUNDUP(C2,0) | ROUNDUP(2.341,2) | ROUNDDOWN(C2,0) | ROUNDDOWN(2.349,2)
FLOOR(7.1,2) | CEILING(7.1,2) | FLOOR.MATH(C2) | CEILING.MATH(C2) | MROUND(7.1,2) | GEOMEAN(B1:B6) | HARMEAN(B1:B6)
LARGE(B1:B6,2) | SMALL(C1:C6,2) | RANK(35,B1:B6) | RANK(35,B1:B6,1) | RANK.EQ(61,B1:B6) | MODE(B1:B6) | MODE.SNGL(B1:B6)
PERCENTILE(B1:B6,0.05) | PERCENTILE.INC(B1:B6,0.95) | QUARTILE(B1:B6,1) | QUARTILE.INC(A1:A6,3) | ERF(0.5) | ERFC(0.5)
NORM.DIST(30,35,4,TRUE) | NORM.DIST(30,35,4,FALSE) | NORM.INV(0.05,35,4) | NORM.S.DIST(-1.2,TRUE) | NORM.S.INV(0.05)
FORECAST(7,B1:B5,A1:A5) | FORECAST.LINEAR(7,B1:B5,A1:A5) | ROW(B3) | COLUMN(B3) | SUM(TRANSPOSE(A1:B2))
COUNTIF(A1:A6,">2.5") | COUNTIFS(A1:A6,">0",B1:B6,35) | SUMIF(A1:A6,"<=5",B1:B6) | SUMIFS(B1:B6,A1:A6,">0",A1:A6,"<10")
AVERAGEIF(A1:A6,">0",B1:B6) | AVERAGEIFS(B1:B6,A1:A6,">2.5") | MAXIFS(B1:B6,A1:A6,"<10") | MINIFS(B1:B6,A1:A6,">0")
INDEX(A1:B5,4,2) | MATCH(7,A1:A5) | MATCH("SAND",C1:C6,0) | LOOKUP(7,A1:A5,B1:B5) | VLOOKUP(7,A1:B5,2)
HLOOKUP(20,A1:B5,3,0) | TRANSPOSE(B1) | SUBTOTAL(9,A1:B6) | SUBTOTAL(104,A1:A6)
OFFSET(A1,2,1) | SUM(OFFSET(B1,1,0,3,1)) | INDIRECT("B"&2) | SUM(INDIRECT("A1:A"&A3)) | ADDRESS(2,28) | CHAR(65)
MID(C1,2,4) | LEFT(C3,2) | RIGHT(C3,9) | FIND("a",C3) | SEARCH("CL",C1) | SUBSTITUTE(C1," ","") | REPLACE(C3,2,1,"e")
REPT("ab",A2) | EXACT(C3,"Sand") | CONCATENATE(C3,A2) | CONCAT(C3,A2) | TEXTJOIN(", ",TRUE,C3:C6) | VALUE("2.5") | T(C3)
FIXED(1234.567,1) | FIXED(C2,2,TRUE) | TEXT(A2,"0.00") | DATE(2024,2,30) | YEAR(45352) | MONTH(45352) | DAY(45352)
"""
PROBES = [
    *(f"{name}({value})" for name in _OF_ONE_NUMBER.split() for value in ("0.4", "A2", "C2", "B1")),
    *(f"{name}({cells})" for name in _OF_A_RANGE.split() for cells in ("A1:A6", "A1:C6", "C1:C6")),
    *(f"{name}({value})" for name in _OF_ANY_VALUE.split() for value in ("A1", "C1", "C6", "NA()")),
    *(f"{name}({value})" for name in _OF_A_TEXT.split() for value in ("C1", "C3")),
    *(f"{name}(B1:B{last},A1:A{last})" for name in _OF_TWO_RANGES.split() for last in (5, 6)),
    *(formula.strip() for line in _OTHERS.strip().splitlines() for formula in line.split("|")),
]
