"""Checks that the answers agree, then prints each ratio beside its target. `--no-scaling` leaves out the slow part."""

import contextlib
import io
import json
import math
import os
import platform
import subprocess
import sys
import tempfile
import venv
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import formualizer
import numpy as np
import xlsxwriter

import xlnsf
from benchmarks import transfer
from benchmarks.lookups import with_and_without_mends
from benchmarks.scaling import LAYERS, schedule
from benchmarks.timing import timed
from xlnsf.cli import main

ROOT = Path(__file__).parents[1]
ROUNDS = 5
Timing = Callable[[], tuple[Any, float]]
functions: Any = xlnsf


def peers_python() -> Path:
    """Two of the peers are GPL, and one needs an older NumPy."""
    folder = ROOT / "build" / "peers"
    python = folder / "bin" / "python"
    if not (folder / "ready").exists():
        venv.create(folder, with_pip=True)
        pip = [str(python), "-m", "pip", "install", "-q"]
        subprocess.check_call([*pip, "groundhog==0.15.0", "openpile==1.0.3", "pandas<3"])
        subprocess.check_call([*pip, "--no-deps", "geotech-staff-engineer==5.33.0"])
        (folder / "ready").touch()
    return python


def seconds(value: float) -> str:
    return next(
        f"{value / size:.3g} {unit}"
        for size, unit in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"))
        if value >= size or size == 1e-6
    )


def compare(what: str, ours: Timing, theirs: Timing, most: float | None, within: float | None) -> str:
    """`most` is the greatest share of their time that ours may take. They take turns, and the best of each counts."""
    rounds = [(ours(), theirs()) for _ in range(ROUNDS)]
    if within is not None:
        np.testing.assert_allclose(np.ravel(rounds[0][0][0]), np.ravel(rounds[0][1][0]), rtol=within, err_msg=what)
    mine, other = (min(pair[side][1] for pair in rounds) for side in (0, 1))
    ratio, target = (
        f"{float(f'{1 / r:.3g}'):g}× faster" if r < 1 else f"{r:.3g}× its time" for r in (mine / other, most or 1)
    )
    outcome = "met" if mine <= (most or 0) * other else "**missed**"
    if most is None:
        target, outcome = "none", ""
    return f"| {what} | {seconds(mine)} | {seconds(other)} | {ratio} | {target} | {outcome} |"


def against_peers() -> Iterator[str]:
    command = [str(peers_python()), "-W", "ignore", "-m", "benchmarks.peers"]
    alone = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # on few cores, threads only slow the peers down
    with subprocess.Popen(
        command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=alone
    ) as process:

        def peer(name: str, given: Any = None, count: int = 1) -> Timing:
            def ask() -> tuple[Any, float]:
                assert process.stdin
                assert process.stdout
                print(json.dumps([name, given]), file=process.stdin, flush=True)
                answer, took = json.loads(process.stdout.readline())
                return answer, took / count

            return ask

        def own(name: str, layers: Any, pile: Any) -> Timing:
            return lambda: timed(lambda: xlnsf.call(name, layers, pile))

        header, *rows = table = schedule(10_000)
        sample = [dict(zip(header, row, strict=True)) for row in rows[::50]]
        one = [list(pair) for pair in sample[0].items()]
        yield compare(
            "Neutral plane of one pile, against geotech-staff-engineer",
            own("neutral_plane", LAYERS, one),
            peer("planes", sample[:1]),
            1,
            1e-8,
        )

        def per_pile() -> tuple[Any, float]:
            planes, took = own("neutral_plane", LAYERS, table)()
            return planes[::50], took / len(rows)

        yield compare(
            "The same in a schedule of 10,000, per pile", per_pile, peer("planes", sample, len(sample)), 1 / 100, 1e-8
        )
        rigid = peer("planes", sample, len(sample))
        what = "Load transfer with consolidation, per pile of 1,000 under 10 water tables, against that rigid plane"
        yield compare(what, transfer.per_pile(10), rigid, 1, None)
        yield compare("The same where no two piles share a water table", transfer.per_pile(1000), rigid, 1, None)
        layers = [["thickness", "unit_weight", "ks", "delta"], [20, 17.81, 0.5, 25]]
        pile: Any = {"diameter": 0.5, "length": 20, "neutral": 20, "water_depth": 0, "surcharge": 30}
        pile = [list(pair) for pair in pile.items()]
        yield compare(
            "Drag on one pile in one soil, against groundhog", own("drag_load", layers, pile), peer("drag"), 1, 1e-9
        )
        pile = {
            "diameter": 0.6,
            "length": 20,
            "modulus": 30,
            "load": 1700,
            "toe_resistance": 2000,
            "shaft_slip": 5,
            "toe_slip": 25,
        }
        yield compare(
            "One load-transfer solution, against openpile",
            own("downdrag", [["thickness", "fs"], [30, 40]], pile),
            peer("transfer"),
            1 / 100,
            1e-3,
        )


def k0_workbook(path: Path, cells: int, formula: str = "=NSF_K0(A{})") -> Path:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("S")
        for row in range(cells):
            phi = 20 + 20 * row / cells
            sheet.write_number(row, 0, phi)
            sheet.write_formula(row, 1, formula.format(row + 1), None, 1 - math.sin(math.radians(phi)))
    return path


def against_the_engine(path: Path, what: str, most: float | None) -> str:
    def calc() -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            assert main(["calc", str(path)]) == 0

    def engine() -> None:
        book = formualizer.load_workbook(str(path))
        book.register_function("NSF_K0", lambda _: 0.0, min_args=1, max_args=1)
        book.evaluate_all()
        assert book.get_value("S", 40_000, 2) == 0

    book = xlnsf.Book(path)
    assert book.differences(book.document.values) == []
    del book
    return compare(what, lambda: timed(calc), lambda: timed(engine), most, None)


def against_the_floor(folder: Path) -> Iterator[str]:
    what = "`xlnsf calc` on 40,000 cells of `NSF_K0(A1)`, against formualizer alone"
    yield against_the_engine(k0_workbook(folder / "k0.xlsx", 40_000), what, 2.5)
    what = "The same on `NSF_K0(A1+0)`, which goes cell by cell"
    yield against_the_engine(k0_workbook(folder / "k0.xlsx", 40_000, "=NSF_K0(A{}+0)"), what, None)
    mended, unmended = with_and_without_mends(folder)
    what = "24,000 comparisons and lookups, against the same without the mends"
    yield compare(what, lambda: timed(mended), lambda: timed(unmended), 2, 1e-12)
    phi, ocr = np.linspace(20, 40, 100_000), np.linspace(1, 4, 100_000)
    ours, bare = lambda: functions.k0(phi, ocr), lambda: (1 - np.sin(np.radians(phi))) * np.sqrt(ocr)
    yield compare("`k0` on 100,000 values, against bare NumPy", lambda: timed(ours), lambda: timed(bare), 3, 1e-14)


def start_up(folder: Path) -> Iterator[str]:
    # An installed package has its bytecode ready, which a checkout may not.
    settings = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}

    def started(*arguments: str) -> Timing:
        return lambda: timed(lambda: subprocess.check_output([sys.executable, *arguments], cwd=ROOT, env=settings))

    what = "`xlnsf --help`, against `import numpy`"
    yield compare(what, started("-m", "xlnsf", "--help"), started("-c", "import numpy"), 2, None)
    what = "Starting Excel's server and answering one call, without COM, against `import numpy`"
    yield compare(what, started("-m", "benchmarks.first_call"), started("-c", "import numpy"), 3, None)


def scaling(folder: Path) -> Iterator[str]:
    books = [k0_workbook(folder / f"{cells}.xlsx", cells) for cells in (20_000, 200_000)]
    jobs: dict[str, list[list[Any]]] = {"10,000 to 100,000 piles": [["piles", 10_000], ["piles", 100_000]]}
    for command, out in (("calc", "out.xlsx"), ("audit", "out.html"), ("export", "out.xlsx")):
        jobs[f"`{command} -o`, 20,000 to 200,000 cells"] = [[command, book, "-o", folder / out] for book in books]

    def measured(job: list[Any]) -> Any:
        return json.loads(
            subprocess.check_output([sys.executable, "-m", "benchmarks.scaling", *map(str, job)], cwd=ROOT)
        )

    calc = math.nan
    for what, pair in jobs.items():
        small, large = np.min([[measured(job) for job in pair] for _ in range(2)], axis=0)
        command = pair[0][0]
        calc = large[0] if command == "calc" else calc
        met = max(large[:2] / small[:2]) <= 12 and large[2] < (500 if command == "piles" else 800)
        time, memory = seconds(large[0]), f"{large[2]:.0f} MB"
        if command != "piles":
            memory += " (target: under 800)"
        if command in ("audit", "export"):
            time += f", {large[0] / calc:.1f}× `calc -o` (target: 3×)"
            met = met and large[0] <= 3 * calc
        cells = f"{time} | {memory} | {large[0] / small[0]:.1f}× | {large[1] / small[1]:.1f}×"
        yield f"| {what} | {cells} | {'met' if met else '**missed**'} |"


def table(header: str, *parts: Iterator[str]) -> None:
    print(f"\n| {header} |\n" + "| --- " * (header.count("|") + 1) + "|")
    for part in parts:
        for line in part:
            print(line, flush=True)


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch:
        table(
            "Work | Ours | Theirs | Ratio | Target | Outcome",
            against_peers(),
            transfer.whole_schedule(),
            against_the_floor(Path(scratch)),
            start_up(Path(scratch)),
        )
        if "--no-scaling" not in sys.argv:
            table(
                "Growth | Time, larger | Peak memory, larger | Time grows | Memory grows | Outcome",
                scaling(Path(scratch)),
            )
