"""`sat`, `equiv`, `eval` and `automaton`: verdicts, faults and exit status."""

from pathlib import Path

import pytest

from support.binary import answers, ltls
from support.formulas import conjunction

HOA = 'HOA: v1\nStart: 0 AP: 1 "é" Acceptance: 1 Inf(0)\n--BODY--\nState: 0 {0} [0] 0\n--END--\n'


def test_a_model_can_be_evaluated() -> None:
    formula = 'G("x > 3" -> X !"x > 3") & G F "x > 3" & G(b <-> Y "x > 3")'
    [model] = answers("sat", "-f", formula)
    assert answers("eval", "--word", model["word"], "-f", formula)[0]["satisfied"]
    assert answers("sat", "-f", "G p & !(p W q)") == [{"line": 1, "satisfiable": False}]


def test_hundreds_of_conjuncts_are_satisfiable() -> None:
    assert answers("sat", "-f", conjunction(400))[0]["satisfiable"]


def test_a_difference_satisfies_the_formula_that_it_names() -> None:
    [answer] = answers("equiv", "F a", "G F a")
    assert (answer["equivalent"], answer["satisfies"]) == (False, "first")
    verdicts = answers("eval", "--word", answer["word"], "-f", "F a", "-f", "G F a")
    assert [verdict["satisfied"] for verdict in verdicts] == [True, False]
    assert ltls("equiv", "a R b", "b W (a & b)").stdout == "equivalent\n"


@pytest.mark.parametrize("faulty", ["a U", "", "a\nb"])
def test_equiv_names_the_faulty_formula(faulty: str) -> None:
    done = ltls("equiv", "a", faulty)
    assert done.returncode == 1
    assert "in the second formula" in done.stderr


def test_a_faulty_word_is_wrong_usage() -> None:
    done = ltls("eval", "--word", "é; b | c; cycle{a}", "-f", "a")
    assert done.returncode == 2
    assert "at character 6" in done.stderr


def test_what_has_no_answer_is_unsupported() -> None:
    for command in (["classify"], ["normalize", "--unary"], ["translate", "--to", "a1w"]):
        assert answers(*command, "-f", "O F a")[0]["error"]["kind"] == "unsupported"
    [exact] = answers("classify", "--exact", "-f", "O F a")
    assert (exact["classes"], exact["exact"]) == ([], ["guarantee"])


def test_closed_form_steps_have_their_contexts() -> None:
    [answer] = answers("normalize", "--method", "closed-form", "--steps", "-f", "F G(a U b)")
    [step] = answer["steps"]
    assert "GF b" in step["basis"]
    assert [c["context"] for c in step["contexts"]] == [["GF b"]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_automata_are_read_in_any_encoding(encoding: str, tmp_path: Path) -> None:
    path = tmp_path / "a.hoa"
    path.write_text(HOA, encoding=encoding, newline="\r\n")
    assert ltls("automaton", "--to", "ltl", path).stdout == 'G "é"\n'


def test_a_faulty_automaton_has_its_line_and_spares_the_next() -> None:
    text = HOA + HOA.replace("[0]", "[1]") + HOA
    first, faulty, last = answers("automaton", "-", stdin=text)
    assert (faulty["line"], faulty["error"]["kind"]) == (9, "syntax")
    assert first | {"line": 11} == last
    assert last["classes"] == ["Pi1"]
    assert last["veryWeak"]
    assert ltls("automaton", "-", stdin=text).returncode == 1
    assert "no automaton" in ltls("automaton", "-").stderr


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("States: 1\n--ABORT--", ":3: found no automaton but one that its writer aborted"),
        ("States: 200000", "--max-states raises it"),
        (
            'Start: 0 AP: 1 "b\nc" Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--',
            "cannot have a line break",
        ),
    ],
)
def test_an_automaton_without_a_formula_has_its_reason(rest: str, message: str) -> None:
    done = ltls("automaton", "--to", "ltl", "-", stdin=f"HOA: v1\n{rest}\n")
    assert (done.returncode, done.stdout) == (1, "")
    assert message in done.stderr
