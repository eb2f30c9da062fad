"""Work past the limits neither ends the server nor stands in the way of other work.

These tests look at the order of answers. `benchmarks/load.py` has the times and the memory.
"""

import pytest

from support.client import Client
from support.formulas import equivalence_chain, huge_automaton

CANCELLED = -32800
UNLIMITED = {"limits": {"states": 2**50, "memory": 4096, "timeout": 0}}


@pytest.mark.parametrize("pending", [8, 300])
def test_endless_requests_delay_no_hover_edit_or_cancel(server: Client, pending: int) -> None:
    client = server.initialize(settings=UNLIMITED)
    document = client.open(f"{huge_automaton()}\nF c")
    requests = [client.ask_automaton(document, document.range(0, 0)) for _ in range(pending)]

    client.change(document, document.replace(len(document.text), len(document.text), " & G F d"))
    assert "recurrence" in client.hover(document, "G F d")
    assert client.diagnostics(document)
    assert not [message for message in client.unread if "id" in message]

    for request in reversed(requests):
        client.notify("$/cancelRequest", {"id": request})
    assert {client.response(request)["error"]["code"] for request in requests} == {CANCELLED}
    # There is one thread for automata, so this answer shows that the work has stopped.
    assert "result" in client.response(client.ask_automaton(document, document.range_of("F c")))


def test_exit_does_not_wait_for_endless_work(server: Client) -> None:
    client = server.initialize(settings=UNLIMITED)
    document = client.open(huge_automaton())
    client.ask_automaton(document, document.range(0, 0))
    client.hover(document, "G")
    client.request("shutdown")
    client.notify("exit")
    assert client.process.wait(10) == 0


@pytest.mark.parametrize(
    "formula",
    ["(" * 50_000, "(" * 50_000 + "a" + ")" * 50_000, "G F " * 25_000 + "a", "a U " * 50_000 + "a"],
    ids=["open", "closed", "unary", "binary"],
)
def test_deep_nesting_is_reported_and_every_feature_still_answers(
    client: Client, formula: str
) -> None:
    document = client.open(f"G F b\n{formula}\n")
    faults = [found for found in client.diagnostics(document) if found["code"] != "class"]
    assert {"limit", "syntax"} & {fault["code"] for fault in faults}
    assert "recurrence" in client.hover(document, "G")

    middle = len(document.text) // 2
    params = document.id | {
        "position": document.position(middle),
        "positions": [document.position(middle)],
        "range": document.range(middle, middle),
        "context": {"diagnostics": [], "triggerKind": 1},
        "options": {"tabSize": 2, "insertSpaces": True},
    }
    for method in [
        *["hover", "codeAction", "completion", "selectionRange", "formatting"],
        *["semanticTokens/full", "documentSymbol", "foldingRange", "inlayHint"],
    ]:
        assert "result" in client.response(client.ask(f"textDocument/{method}", params)), method
    assert "error" in client.response(client.ask_automaton(document, params["range"]))


@pytest.mark.parametrize(
    "formula", [huge_automaton(), equivalence_chain()], ids=["states", "chain"]
)
def test_an_automaton_past_the_limits_is_refused_by_name(client: Client, formula: str) -> None:
    document = client.open(formula)
    refusal = client.response(client.ask_automaton(document, document.range(0, 0)))["error"]
    assert "limit" in refusal["message"]
