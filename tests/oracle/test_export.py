"""Spin accepts what is exported for it, and each text means what was written."""

import re
import subprocess
from pathlib import Path

import pytest
import spot

from support.binary import PATIENCE, ROOT, ltls

# Debian builds Spin without X.
FORMULAS = list(spot.randltl(3, 40, seed=6, tree_size=(3, 8), ltl_priorities="X=0", simplify=0))


def exported(text: str, syntax: str) -> str:
    done = ltls("export", "-", "--syntax", syntax, stdin=text)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def never_claim(formula: str) -> str:
    done = subprocess.run(["spin", "-f", formula], capture_output=True, text=True, timeout=PATIENCE)
    assert done.stdout.startswith("never"), done.stdout
    return done.stdout


@pytest.mark.parametrize("formula", FORMULAS, ids=str)
def test_the_reader_gets_the_same_language(formula: spot.formula) -> None:
    assert spot.are_equivalent(spot.automaton(never_claim(exported(str(formula), "spin"))), formula)
    for syntax in ("spot", "smv"):
        assert spot.are_equivalent(spot.formula(exported(str(formula), syntax)), formula)


@pytest.mark.parametrize(
    "text", ["G(a -> O b)", "G(a -> Y(!a S b))", "GF(a & H(b | Z c))", "(a S b) U (c T F a)"]
)
def test_past_operators_are_rewritten_to_the_language_of_the_drw(text: str) -> None:
    automaton = spot.automaton(ltls("translate", "-f", text).stdout)
    assert spot.are_equivalent(spot.formula(exported(text, "spot")), automaton)


def test_spin_accepts_tlsf_and_any_atom() -> None:
    arbiter = (ROOT / "docs/examples/arbiter.tlsf").read_text()
    assert "grant_1" in never_claim(exported(arbiter, "spin"))
    claim = never_claim(exported('G("Up" -> F("x > 3" & "until" & "a b" & r[0]))', "spin"))
    assert all(atom in claim for atom in ("Up", "x > 3", "p_until", "a_b", "r[0]"))


@pytest.mark.parametrize(
    "body",
    ["a U b U c", "[] a U b || c && a", "a U skip", "a -> b -> c", "a <-> b -> ! c V <> a W b"],
)
def test_a_spin_block_is_read_as_spin_reads_it(body: str, tmp_path: Path) -> None:
    block = f"ltl p {{ {body} }}\n"
    (tmp_path / "model.pml").write_text("bool a, b, c; init { skip }\n" + block)
    command = ["spin", "-a", "model.pml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    [grouped] = re.findall(r"ltl p: (.*)", done.stdout)
    assert spot.are_equivalent(spot.formula(grouped), spot.formula(exported(block, "spot")))


@pytest.mark.parametrize("atom", ["skip", "timeout", "init", "full", "run", "len", "unix", "in"])
def test_an_atom_is_never_a_word_of_promela(atom: str, tmp_path: Path) -> None:
    name = exported(f'"{atom}"', "spin")
    (tmp_path / "model.pml").write_text(f"bool {name}; init {{ skip }} ltl p {{ <> {name} }}\n")
    command = ["spin", "-a", "model.pml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    assert f"ltl p: <> ({name})" in done.stdout
