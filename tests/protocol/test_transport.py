"""The life of a connection, and bad messages on it."""

import pytest

from support.binary import PATIENCE
from support.client import Client


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def test_exit_ends_the_server_while_its_input_stays_open(client: Client) -> None:
    assert client.request("shutdown") is None
    client.notify("exit")
    assert client.process.wait(PATIENCE) == 0


def test_exit_without_shutdown_is_a_failure(client: Client) -> None:
    client.notify("exit")
    assert client.process.wait(PATIENCE) == 1


def test_a_request_before_initialize_is_refused(server: Client) -> None:
    params = {"textDocument": {"uri": "file:///a.ltl"}}
    assert server.refusal("textDocument/documentSymbol", params)["code"] == -32002


@pytest.mark.parametrize("method", ["no/such", "$/noSuch"])
def test_an_unknown_request_is_answered(client: Client, method: str) -> None:
    assert client.refusal(method, {})["code"] == -32601


@pytest.mark.parametrize(
    ("garbage", "code"),
    [
        (frame(b'{"jsonrpc": "2.0", "method":'), -32700),
        (frame(b"\xff\xfe\x00"), -32700),
        (frame(b""), -32700),
        (frame(b"[" * 100_000), -32700),
        (frame(b"[1, 2]"), -32600),
        (frame(b'{"method": 7}'), -32600),
        (b"Content-Length: many\r\n\r\n{}", -32700),
        (b"Content-Type: text/plain\r\n\r\n{}", -32700),
        (b'Content-Length: 3\r\n\r\n{"id": 1}', -32700),
        (b"Content-Length: 9000\r\n\r\n{}", -32700),
        (b"Content-Length: 99999999999\r\n\r\n{}", -32700),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_a_malformed_frame_costs_only_itself(client: Client, garbage: bytes, code: int) -> None:
    client.write(garbage)
    document = client.open("G F a")
    assert client.response(None)["error"]["code"] == code
    assert "recurrence" in client.hover(document, "G")


def test_wrong_parameters_are_refused(client: Client) -> None:
    assert client.refusal("textDocument/hover", {"position": "here"})["code"] == -32602


def test_an_answer_to_no_question_is_ignored(client: Client) -> None:
    client.send({"id": 4711, "result": None})
    assert "safety" in client.hover(client.open("G a"), "G")


def test_half_a_surrogate_pair_keeps_the_texts_in_step(client: Client) -> None:
    document = client.open('"\ud83d" & F a')
    span = {"start": {"line": 0, "character": 6}, "end": {"line": 0, "character": 7}}
    client.change(document, {"range": span, "text": "G"})
    [hint, *_] = client.diagnostics(document, "class")
    assert hint["data"]["classes"] == ["Pi1"]
