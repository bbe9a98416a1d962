import pytest

from tools import published


@pytest.mark.parametrize("case", [case for _, case in published.cases()], ids=lambda case: case.what)
def test_published_case(case):
    assert list(case.ours) == pytest.approx(list(case.right or case.printed), abs=case.within)


def test_the_best_printed_method_depends_on_the_measure():
    best = [published.named("friction_methods", f"best_printed_by_{key}") for key in ("log", "rmse", "percent")]
    assert [text.split(": ")[1].split()[0] for text in best] == ["[10]", "[13]", "[8]"]
