"""Both sides keep the same text, and what is computed from edits is what a fresh start gives."""

import random

import pytest

from support.binary import Json
from support.client import Client
from support.text import Document

START = (
    "# 😀 arbiter\r\n"
    'let busy = g0 | "😀 g1"\r\n'
    "fair: G F !busy\r\n"
    "served: G(r0 /* é */\r\n  -> F g0);\r\n"
    '"𝒳" U (□ ◇ a W (b U busy))\n'
    "F G(a U b)\r"
    "Grant\n"
)
PIECES = [
    *["a", "busy", "G ", "F ", "X", " U ", " W ", " & ", " -> ", "!", "(", ")", ";", " ", "□"],
    *["\n", "\r\n", "\r", "😀", '"😀"', '"', "#", "/*", "*/", "é", "\u00a0", "\u2028", "\f"],
    *["let x = F b\n", "x", "name: ", "F G(c U d)\r\n", ""],
]
WHOLE_DOCUMENT_REQUESTS = ["semanticTokens/full", "documentSymbol", "foldingRange"]


def random_change(rng: random.Random, document: Document) -> Json:
    def settle(index: int) -> int:
        """No position stands inside a CRLF."""
        return index - (document.text[max(index - 1, 0) : index + 1] == "\r\n")

    start = settle(rng.randint(0, len(document.text)))
    end = settle(min(start + rng.choice([0, 0, 1, 2, 9]), len(document.text)))
    return document.replace(start, end, rng.choice(PIECES))


def view(client: Client, document: Document) -> str:
    hints = document.id | {"range": document.range(0, len(document.text))}
    seen = [client.diagnostics(document), client.request("textDocument/inlayHint", hints)]
    seen += [
        client.request(f"textDocument/{name}", document.id) for name in WHOLE_DOCUMENT_REQUESTS
    ]
    return repr(seen).replace(document.uri, "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("seed", range(20))
def test_incremental_and_fresh_analysis_agree(server: Client, encoding: str, seed: int) -> None:
    client = server.initialize(encoding=encoding)
    rng = random.Random(seed)
    edited = client.open(START)
    for _ in range(40):
        client.change(edited, *(random_change(rng, edited) for _ in range(rng.randint(1, 3))))
        fresh = client.open(edited.text)
        assert view(client, edited) == view(client, fresh), repr(edited.text)
        client.notify("textDocument/didClose", fresh.id)


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 9), ("utf-16", 7)])
def test_columns_count_the_agreed_units(server: Client, encoding: str, column: int) -> None:
    client = server.initialize(encoding=encoding)
    assert client.capabilities["positionEncoding"] == encoding
    document = client.open('a\r\n"😀" & G b')
    starts = [hint["range"]["start"] for hint in client.diagnostics(document, "class")]
    assert {"line": 1, "character": column} in starts


def test_only_the_protocols_line_breaks_count(client: Client) -> None:
    document = client.open("/* \u2028 \f \u0085 \v */\rG a")
    [hint] = client.diagnostics(document, "class")
    assert hint["range"]["start"] == {"line": 1, "character": 0}


def test_a_burst_of_edits_applies_in_order_and_each_request_sees_its_own_text(
    client: Client,
) -> None:
    document = client.open("")
    requests = []
    for index in range(300):
        end = len(document.text)
        client.change(document, document.replace(end, end, f"r{index}: G a\n"))
        requests.append(client.ask("textDocument/documentSymbol", document.id))
    for index, request in enumerate(requests):
        names = [symbol["name"] for symbol in client.response(request)["result"]]
        assert names == [f"r{earlier}" for earlier in range(index + 1)]
    assert len(client.diagnostics(document, "class")) == 300
    versions = [message["params"]["version"] for message in client.unread]
    assert versions == sorted(set(versions))


def test_a_change_without_a_range_replaces_everything(client: Client) -> None:
    document = client.open("G a")
    client.change(document, {"text": "F a"})
    assert [hint["data"]["classes"] for hint in client.diagnostics(document)] == [["Sigma1"]]


@pytest.mark.parametrize("far", [99, 2**32 - 1, 2**53, 1.7e308])
def test_positions_past_an_end_mean_that_end(client: Client, far: float) -> None:
    document = client.open("G a\r\nF b")
    line_end, file_end = {"line": 0, "character": far}, {"line": far, "character": far}
    client.change(
        document,
        {"range": {"start": line_end, "end": line_end}, "text": " & F c"},
        {"range": {"start": file_end, "end": file_end}, "text": " U d"},
    )
    document.text = "G a & F c\r\nF b U d"
    assert view(client, document) == view(client, client.open(document.text))


@pytest.mark.parametrize("method", ["hover", "definition", "completion", "prepareRename"])
@pytest.mark.parametrize(("line", "character"), [(0, 2), (0, 500), (500, 0), (-1, -1)])
def test_a_request_at_no_position_is_answered(
    client: Client, method: str, line: int, character: int
) -> None:
    document = client.open('"😀" U b')
    params = document.id | {"position": {"line": line, "character": character}}
    assert "result" in client.response(client.ask(f"textDocument/{method}", params))


def test_a_backward_range_is_read_forwards(client: Client) -> None:
    document = client.open("G F a")
    client.change(document, {"range": document.range(2, 0), "text": ""})
    assert [hint["data"]["classes"] for hint in client.diagnostics(document)] == [["Sigma1"]]


def test_closing_clears_the_diagnostics_and_forgets_the_text(client: Client) -> None:
    document = client.open("G (")
    assert client.diagnostics(document, "syntax")
    client.notify("textDocument/didClose", document.id)
    assert client.incoming("textDocument/publishDiagnostics")["params"]["diagnostics"] == []
    assert "not open" in client.refusal("textDocument/hover", document.at("G"))["message"]
