"""Reports as Chromium shows and prints them."""

import json
import re
import subprocess
from html import unescape

import pytest

from tests import report_jobs as jobs
from tests.helpers import ROOT, program
from tests.report_jobs import PLAIN, PLAIN_PILE, design, schedule
from xlnsf import Book
from xlnsf.report import Report

MARKUP = '<i>a</i> $x^$ "&amp;'
ENDINGS = "</style></title></svg><img src=x>{{ 7 * 7 }}\\"
PROBE = """<pre id="found"></pre><script>
const all = selector => [...document.querySelectorAll(selector)], box = each => each.getBoundingClientRect();
const within = (a, b) => a.left > b.left - 1 && a.right < b.right + 1 && a.top > b.top - 1 && a.bottom < b.bottom + 1;
const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
const points = each => parseFloat(getComputedStyle(each).fontSize) * 0.75 * (each.getCTM ? scale(each) : 1);
const scale = each => box(each.ownerSVGElement).width / each.ownerSVGElement.viewBox.baseVal.width;
const ids = all("[id]").map(each => each.id), labels = all("svg text");
const links = all("use").map(each => each.getAttribute("href"));
links.push(...all("[clip-path]").map(each => each.getAttribute("clip-path").slice(4, -1)));
document.getElementById("found").textContent = JSON.stringify({
  figures: all("svg").filter(each => box(each).height > 200).length,
  loaded: performance.getEntriesByType("resource").length,
  foreign: all("i, img, a, link, iframe").length + all("script").length - 1,
  repeated_ids: ids.length - new Set(ids).size,
  broken: links.filter(link => !document.getElementById(link.slice(1))),
  too_wide: all("article *:not(svg *)").filter(each => box(each).right > box(document.body).right + 1).length,
  cut_off: labels.filter(each => !within(box(each), box(each.ownerSVGElement))).map(each => each.textContent),
  overlaps: labels.filter(a => labels.some(b => a !== b && meet(box(a), box(b)))).map(each => each.textContent),
  least_points: Math.min(...all("p, td, th, small, span, figcaption, svg text").map(points)),
  labels: labels.map(each => each.textContent),
  text: document.body.innerText,
});
</script>"""


def marked_up():
    layers = [PLAIN[0] | {"name": MARKUP}, PLAIN[1] | {"name": "淤泥质黏土 " + "x" * 200}, PLAIN[2] | {"name": ENDINGS}]
    return design(layers, PLAIN_PILE | {"name": ENDINGS}, "PASS " + MARKUP, project=ENDINGS, made_by=MARKUP)


def site():
    piles = [{"name": f"C{i}", "borehole": "BH1", "load": 400 + 20 * i} for i in range(30)]
    piles = [
        pile | {"Easting": 834_000 + 6 * (i % 6), "Northing": 816_200 + 7 * (i // 6)} for i, pile in enumerate(piles)
    ]
    piles[0]["name"] = "$<i>$"
    return schedule(piles)


def thin_layers():
    thin = [PLAIN[1] | {"name": f"Lens {i}", "thickness": 0.2} for i in range(30)]
    return design([*thin, PLAIN[2]], PLAIN_PILE | {"water_depth": 0})


BOOKS = {
    "plain": lambda: ROOT / "workbooks" / "pile_design.xlsx",
    "format 1": lambda: ROOT / "tests" / "format_1" / "pile_design.xlsx",
    "reclamation": lambda: design(jobs.RECLAIMED, jobs.RECLAIMED_PILE),
    "levels": lambda: design(jobs.IN_LEVELS, jobs.PILE_IN_LEVELS | {"code": "ec7"}),
    "thin layers": thin_layers,
    "markup": marked_up,
    "schedule": site,
}


def chromium(path, *options):
    options = ["--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={path.parent}/profile", *options]
    command = [program("chromium"), *options, path.as_uri()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True).stdout


@pytest.fixture(scope="module", params=BOOKS)
def report(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / f"{request.param}.html"
    Report(Book(BOOKS[request.param]())).save(path)
    return path


def test_on_screen(report):
    # The page forbids scripts; the probe needs that lifted.
    probe = report.with_name("probe.html")
    probe.write_text(re.sub("<meta http-equiv[^>]*>", "", report.read_text("utf-8")) + PROBE, "utf-8")
    found = json.loads(unescape(re.search(r'<pre id="found">(.*?)</pre>', chromium(probe, "--dump-dom"), re.S)[1]))
    assert found.pop("figures") == (4 if report.stem == "schedule" else 3)
    assert found.pop("least_points") > 7.99
    labels, text = found.pop("labels"), found.pop("text")
    assert {name: faults for name, faults in found.items() if faults} == {}
    if report.stem == "markup":
        assert f"{MARKUP}, to 2 m" in labels
        assert text.count(MARKUP) > 3 < text.count(ENDINGS)
    if report.stem == "schedule":
        assert "$<i>$" in labels


def test_on_paper(report):
    pdf = report.with_suffix(".pdf")
    chromium(report, "--no-pdf-header-footer", f"--print-to-pdf={pdf}")
    assert "(A4)" in subprocess.check_output([program("pdfinfo"), pdf], encoding="utf-8")
    pages = subprocess.check_output([program("pdftotext"), "-layout", pdf, "-"], encoding="utf-8").split("\f")[:-1]
    assert len(pages) <= {"schedule": 8, "thin layers": 9}.get(report.stem, 7)
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert len(page.split()) > 40  # no page holds only a stray line
        assert "PASS" not in page or "Not checked" in page
    assert all(words in pages[0] for words in ("Made by", "Doubts", "Not checked", "Figure 1"))
    if report.stem == "markup":
        assert all("</style></title>" in page for page in pages)  # the project, in the footer
