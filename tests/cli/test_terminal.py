"""Pipes and terminals."""

import contextlib
import os
import pty
import subprocess
import termios
from pathlib import Path

import pytest

from support.binary import LTLS, PATIENCE
from support.formulas import huge_automaton

# Work that lasts for as long as `--timeout` says, on a machine of any speed.
ENDLESS = ["--max-states", str(2**62), "--max-memory", "4096", "-f", huge_automaton()]


def at_a_terminal(*arguments: str) -> tuple[int, str]:
    """The exit status, and all that was written to the terminal."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    environment = {"TERM": "xterm"}
    process = subprocess.Popen(
        [LTLS, *arguments], stdin=theirs, stdout=theirs, stderr=theirs, env=environment
    )
    os.close(theirs)
    screen = b""
    # Linux reports the end of a terminal's output as an error.
    with contextlib.suppress(OSError):
        while chunk := os.read(ours, 4096):
            screen += chunk
    os.close(ours)
    return process.wait(PATIENCE), screen.decode()


def test_bare_ltls_helps_at_a_terminal() -> None:
    status, screen = at_a_terminal()
    assert status == 0
    assert "normalize" in screen


@pytest.mark.parametrize("arguments", [[], ["--stdio"], ["serve"]])
def test_bare_ltls_serves_on_a_pipe(arguments: list[str]) -> None:
    body = b'{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
    request = b"Content-Length: %d\r\n\r\n%s" % (len(body), body)
    done = subprocess.run([LTLS, *arguments], input=request, capture_output=True, timeout=PATIENCE)
    assert b'"hoverProvider":true' in done.stdout


def test_a_formula_command_does_not_wait_at_a_terminal() -> None:
    status, screen = at_a_terminal("classify")
    assert status == 2
    assert "-f FORMULA" in screen


def test_long_work_shows_progress_only_at_a_terminal() -> None:
    arguments = ["translate", "--timeout", "1.5", *ENDLESS]
    assert "0%" in at_a_terminal(*arguments)[1]
    assert b"%" not in subprocess.run([LTLS, *arguments], capture_output=True).stderr


def test_a_result_is_printed_while_the_next_is_still_in_work() -> None:
    command = [LTLS, "translate", "--json", "-f", "a", *ENDLESS]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            assert b"HOA" in process.stdout.readline()
            assert process.poll() is None
        finally:
            process.kill()


@pytest.mark.parametrize("command", [["classify", "-"], ["fmt", "-"], ["completions", "bash"]])
def test_a_closed_pipe_ends_the_command_quietly(command: list[str]) -> None:
    reader, writer = os.pipe()
    os.close(reader)
    formulas = b"G F a\n" * 50_000
    done = subprocess.run([LTLS, *command], input=formulas, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no full device")
def test_a_full_disk_is_an_error() -> None:
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([LTLS, "classify", "-f", "a"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert b"cannot write" in done.stderr
