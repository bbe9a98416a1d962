"""Steps of a calculation, one to a row: what it is, its equation, its value, its unit and its source."""

from typing import NamedTuple

from xlnsf.templates import styles
from xlnsf.templates.layout import Entry, Sheet, is_formula

_EQUATION = styles.LABEL | {"font_size": 9}


class Steps(NamedTuple):
    """The spans are in columns. The source takes the rest of the row."""

    sheet: Sheet
    label_span: int
    equation_span: int

    def add(
        self,
        label: str,
        equation: str,
        name: str,
        formula: str,
        unit: str = "",
        decimals: int | None = 1,
        source: str = "",
        when: str = "",
        lines: float = 0,
    ) -> None:
        """The step is blank and grey unless the condition `when` holds."""
        if when and is_formula(formula):
            formula = f'=IF({when},{formula[1:]},"")'
        value = styles.with_decimals(styles.CALCULATED, decimals) | {"align": "right"}
        entries = [
            Entry(label, styles.LABEL, self.label_span),
            Entry(equation, _EQUATION, self.equation_span),
            Entry(formula, value),
            Entry(unit, styles.UNIT),
            Entry(source, styles.REMARK, 0),
        ]
        column, areas = 1, []
        for entry in entries:
            areas.append(self.sheet.put(column, entry, lines))
            column += entry.span
        self.sheet.layout.names[name] = areas[2]
        if when:
            row, value_cell = areas[0]._replace(right=self.sheet.right_edge), areas[2].first.a1
            self.sheet.highlights.append((row, f'=${value_cell}=""', {"font_color": styles.UNUSED["font_color"]}))
        self.sheet.row += 1
