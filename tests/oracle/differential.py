"""A long seeded run against Spot: every normal form, automaton and exact class must be its own.

Usage, from tests/: python -m oracle.differential [FORMULAS [SEED]]
"""

import sys
from collections import Counter
from collections.abc import Callable
from itertools import islice

import spot

from support.binary import Json, answers
from support.peer import each_within, random_texts

BATCH = 2000
SPOT_SECONDS = 2
Check = Callable[[spot.formula, Json], bool]


def same_formula(formula: spot.formula, answer: Json) -> bool:
    result = spot.formula(answer["result"])
    return result.is_delta2() and (result == formula or spot.are_equivalent(formula, result))


def same_automaton(formula: spot.formula, answer: Json) -> bool:
    automaton = spot.automaton(answer["hoa"] + "\n", trust_hoa=False)
    return spot.is_deterministic(automaton) and spot.are_equivalent(automaton, formula)


def same_class(formula: spot.formula, answer: Json) -> bool:
    return " ".join(answer["exact"]) == spot.mp_class(formula, "v")


ALWAYS: dict[str, Check] = {"normalize": same_formula, "translate": same_automaton}
# Each batch also gets one of these.
IN_TURN: dict[str, Check] = {
    "normalize --method rewrite": same_formula,
    "normalize --method closed-form": same_formula,
    "normalize --to normal": same_formula,
    "normalize --to dual": same_formula,
    "normalize --to lowest": same_formula,
    "translate --to simplest --state-based": same_automaton,
    "classify --exact": same_class,
}


def judge(texts: list[str], command: str, check: Check, tally: Counter[str]) -> None:
    found = answers(*command.split(), "--timeout", "5", stdin="\n".join(texts))
    assert len(found) == len(texts), command

    def verdict(index: int) -> str:
        if error := found[index].get("error"):
            return "past a limit" if error["kind"] in ("limit", "timeout") else "wrong"
        return "right" if check(spot.formula(texts[index]), found[index]) else "wrong"

    for text, outcome in zip(texts, each_within(SPOT_SECONDS, verdict, len(texts)), strict=True):
        tally[outcome or "too hard for Spot"] += 1
        if outcome == "wrong":
            print(f"WRONG: ltls {command} -f '{text}'", flush=True)


def main(formulas: int = 100_000, seed: int = 1) -> int:
    # More alternation than Spot's default weights give, and few atoms, so that identities fire.
    stream = random_texts(seed, (8, 20), atoms=3, weights="F=2,G=2,xor=0.3,equiv=0.3")
    tally = Counter({"right": 0, "wrong": 0})
    for start in range(0, formulas, BATCH):
        texts = list(islice(stream, min(BATCH, formulas - start)))
        extra = list(IN_TURN.items())[start // BATCH % len(IN_TURN)]
        for command, check in [*ALWAYS.items(), extra]:
            judge(texts, command, check, tally)
        figures = ", ".join(f"{count} {name}" for name, count in tally.items())
        print(f"{start + len(texts)} formulas: {figures}", flush=True)
    return int(tally["wrong"] > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
