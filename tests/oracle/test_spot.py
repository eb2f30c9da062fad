"""Spot as the judge of our results on seeded random formulas."""

from collections.abc import Iterator
from itertools import islice

import pytest
import spot

from support.binary import Json, answers

CLASS_TESTS = {
    "Delta0": spot.formula.is_boolean,
    "Sigma1": spot.formula.is_syntactic_guarantee,
    "Pi1": spot.formula.is_syntactic_safety,
    "Delta1": spot.formula.is_syntactic_obligation,
    "Sigma2": spot.formula.is_sigma2,
    "Pi2": spot.formula.is_pi2,
    "Delta2": spot.formula.is_delta2,
}


def random_formulas(seed: int, count: int = 300) -> list[spot.formula]:
    generator = spot.randltl(["a", "b", "c"], seed=seed, tree_size=(8, 16), simplify=0)
    return list(islice(generator, count))


def judged(
    formulas: list[spot.formula], *command: str, spelling: str = "spot"
) -> Iterator[tuple[spot.formula, Json]]:
    text = "".join(f"{formula.to_str(spelling)}\n" for formula in formulas)
    for formula, answer in zip(formulas, answers(*command, stdin=text), strict=True):
        assert "error" not in answer, f"{formula}: {answer}"
        yield formula, answer


def test_a_formula_is_in_each_class_that_we_name() -> None:
    for formula, answer in judged(random_formulas(1, 2000), "classify"):
        for name in CLASS_TESTS.keys() & answer["classes"]:
            assert CLASS_TESTS[name](formula), f"{formula}: {name}"


@pytest.mark.parametrize("spelling", ["spot", "utf8", "spin"])
def test_spots_spellings_mean_the_same_here(spelling: str) -> None:
    for formula, answer in judged(random_formulas(2), "normalize", spelling=spelling):
        assert spot.are_equivalent(formula, answer["result"]), formula.to_str(spelling)


@pytest.mark.parametrize("method", ["best", "rewrite"])
@pytest.mark.parametrize("target", ["delta2", "normal", "dual"])
def test_normal_forms_are_equivalent_and_in_delta2(target: str, method: str) -> None:
    command = ["normalize", "--to", target, "--method", method]
    for formula, answer in judged(random_formulas(3), *command):
        result = spot.formula(answer["result"])
        assert result.is_delta2(), f"{formula} became {result}"
        assert spot.are_equivalent(formula, result), f"{formula} became {result}"


def test_every_step_keeps_the_meaning_and_the_last_is_the_result() -> None:
    offending = [formula for formula in random_formulas(4) if not formula.is_delta2()]
    assert len(offending) > 20
    for formula, answer in judged(offending, "normalize", "--steps"):
        for step in answer["steps"]:
            assert spot.are_equivalent(formula, step["result"]), f"{formula}: {step}"
        assert answer["steps"][-1]["result"] == answer["result"]


def test_automata_are_deterministic_rabin_and_equivalent() -> None:
    for formula, answer in judged(random_formulas(5), "translate"):
        automaton = spot.automaton(answer["hoa"] + "\n", trust_hoa=False)
        assert spot.is_deterministic(automaton), formula
        assert automaton.acc().is_rabin() >= 0, formula
        assert spot.are_equivalent(automaton, formula), formula
