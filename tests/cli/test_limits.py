"""Past a limit there is a message that names it, and the next formula is still answered."""

import pytest

from support.binary import answers
from support.formulas import OUTSIDE_DELTA2, conjunction, equivalence_chain, huge_automaton


@pytest.mark.parametrize(
    ("command", "formula", "named"),
    [
        (["classify"], "(" * 50_000 + "a" + ")" * 50_000, "nested"),
        (["classify"], "!" * 50_000 + "a", "nested"),
        (["classify"], "X[4000000000] a", "nested"),
        (["normalize"], equivalence_chain(), "limit"),
        (["normalize", "--max-size", "3"], OUTSIDE_DELTA2, "--max-size"),
        (["translate"], huge_automaton(), "limit"),
        (["translate"], conjunction(400), "limit"),
        (["translate", "--max-states", "5"], huge_automaton(4), "--max-states"),
        (["translate", "--max-memory", "1"], huge_automaton(), "--max-memory"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_limit_is_named(command: list[str], formula: str, named: str) -> None:
    refused, answered = answers(*command, stdin=f"{formula}\na\n")
    assert refused["error"]["kind"] == "limit"
    assert named in refused["error"]["message"]
    assert "error" not in answered


def test_a_timeout_ends_work_that_no_other_limit_would() -> None:
    limits = ["--max-states", str(2**62), "--max-memory", "4096", "--timeout", "0.05"]
    [answer] = answers("translate", *limits, "-f", huge_automaton())
    assert answer["error"]["kind"] == "timeout"


@pytest.mark.parametrize("command", ["classify", "normalize", "translate"])
def test_nesting_just_within_the_limit_is_answered(command: str) -> None:
    [answer] = answers(command, "-f", "X(" * 4990 + "a" + ")" * 4990)
    assert "error" not in answer


def test_a_formula_of_megabytes_is_answered() -> None:
    formula = conjunction(85_000)
    assert len(formula) > 3_000_000
    assert answers("normalize", stdin=formula) == [{"line": 1, "result": formula}]
