"""The ribbon's buttons. One entry gives a button its place on the tab, its macro and its command."""

from typing import Literal, NamedTuple


class Button(NamedTuple):
    id: str
    label: str
    image: str  # one of Office's own icons
    tip: str
    command: str = ""  # the command of xlnsf that it runs
    takes: Literal["", "template", "files", "workbook"] = ""
    writes: str = ""  # the name to suggest; {name} and {suffix} are those of what it takes. If none, the text is shown
    tells: bool = False  # whether what the command says is shown as well as its file
    macro: str = ""  # for a button that works inside Excel, and runs no command


GROUPS = {
    "Start": (
        Button(
            "xlnsfNew",
            "New",
            "FileNew",
            "Starts a workbook from one of the templates.",
            command="new",
            takes="template",
            writes="{name}.xlsx",
        ),
        Button(
            "xlnsfImport",
            "Import boreholes",
            "ImportTextFile",
            "Fills a new pile schedule from AGS files, and from CSV or Excel tables of layers or piles.",
            command="import",
            takes="files",
            writes="{name} schedule.xlsx",
            tells=True,
        ),
    ),
    "Check": (
        Button(
            "xlnsfExplain",
            "Explain cell",
            "TraceError",
            "Shows the working of the selected cell, or why it is an error.",
            macro="XlnsfExplainCell",
        ),
        Button(
            "xlnsfAudit",
            "Audit",
            "Spelling",
            "Recalculates a copy of this workbook, and reports what a checker should look at.",
            command="audit",
            takes="workbook",
            writes="{name} audit.html",
        ),
        Button(
            "xlnsfReport",
            "Report",
            "FilePrintPreview",
            "Writes the calculation of this design or schedule as a web page, to print and sign.",
            command="report",
            takes="workbook",
            writes="{name} report.html",
        ),
        Button(
            "xlnsfExport",
            "Checker's copy",
            "FileSaveAs",
            "Writes a copy of this workbook that needs no add-in.",
            command="export",
            takes="workbook",
            writes="{name} for checking.{suffix}",
            tells=True,
        ),
    ),
    "Help": (
        Button("xlnsfFunctions", "Functions", "FunctionWizard", "Lists the functions.", command="functions"),
        Button(
            "xlnsfRepair",
            "Repair",
            "Refresh",
            "Enters again every formula that calls xlnsf, which ties it to this copy of the add-in.",
            macro="XlnsfRepairWorkbook",
        ),
    ),
}
BUTTONS = {button.id: button for group in GROUPS.values() for button in group}
