"""Formulas for tests: typical ones, and ones built to pass a limit."""

import random

OUTSIDE_DELTA2 = "F G(a U b)"


def huge_automaton(bits: int = 60) -> str:
    """Its DRW must remember the last `bits` letters."""
    return f"G(a <-> {'X ' * bits}b)"


def equivalence_chain(length: int = 80) -> str:
    """As a tree in negation normal form, it doubles with each link."""
    chain = "F G(p0 U q0)"
    for index in range(1, length + 1):
        chain = f"(F G(p{index} U q{index}) <-> {chain})"
    return f"G F{chain}"


def conjunction(conjuncts: int) -> str:
    return " & ".join(f"G(request_{index} -> F grant_{index})" for index in range(conjuncts))


def specification(formulas: int) -> str:
    """Distinct named requirements in the usual patterns; one in five is outside Δ2."""
    patterns = [
        "G({a} -> F {b})",
        "G({a} & !{b} -> X(!{c} U ({b} | {d})))",
        "G F {a} -> G F({b} & X {c})",
        "G({a} -> (!{b} W ({c} & F {d})))",
        "F G({a} U ({b} & G({c} -> F {d})))",
    ]
    rng = random.Random(0)
    lines = []
    for index in range(formulas):
        atoms = {name: f"{name}_{rng.randrange(formulas)}" for name in "abcd"}
        lines.append(f"req_{index}: {patterns[index % len(patterns)].format(**atoms)}\n")
    return "".join(lines)


def arbiter(clients: int) -> str:
    """Three requirements for each client, and one more; all can hold together."""
    lines = ["quiet_start: " + " & ".join(f"!grant_{n}" for n in range(clients))]
    for n in range(clients):
        others = " & ".join(f"!grant_{m}" for m in range(clients) if m != n)
        lines += [
            f"assume asks_{n}: G F request_{n}",
            f"served_{n}: G(request_{n} -> F grant_{n})",
            f"alone_{n}: G(grant_{n} -> ({others}))",
        ]
    return "\n".join(lines) + "\n"
