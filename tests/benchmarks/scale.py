"""How a batch grows with its length, and how long the editor waits for "Normalize to Δ2".

Usage, from tests/: python -m benchmarks.scale
"""

import statistics
import subprocess
import time
from itertools import islice
from pathlib import Path

from benchmarks.peer import offends
from support.binary import LTLS
from support.client import Client
from support.peer import random_texts

BATCHES = (10_000, 100_000)
NODES = 50


def run_batch(command: str, texts: list[str]) -> tuple[float, float]:
    """Seconds by the clock, and the peak resident MiB."""
    start, peak = time.perf_counter(), 0.0
    arguments = [LTLS, command, "--json", "-"]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        process.stdin.write("\n".join(texts).encode())
        process.stdin.close()
        # A child's own resource usage would count the memory of this process before the exec.
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text().splitlines()
            peaks = [int(line.split()[1]) / 1024 for line in status if line.startswith("VmHWM")]
            peak = max([peak, *peaks])
            time.sleep(0.005)
    return time.perf_counter() - start, peak


def resolve_times(weights: str) -> list[float]:
    texts = filter(offends, random_texts(2, (NODES, NODES), weights=weights))
    times = []
    with Client() as client:
        client.initialize()
        for text in islice(texts, 300):
            document = client.open(text)
            action = client.action(document, document.range(0, 0), "Normalize to Δ2")
            start = time.perf_counter()
            client.response(client.ask("codeAction/resolve", action))
            times.append((time.perf_counter() - start) * 1000)
            client.notify("textDocument/didClose", document.id)
    return times


def main() -> None:
    texts = list(islice(random_texts(3, (15, 20), weights="xor=0,equiv=0"), max(BATCHES)))
    print("| Command | Formulas | Time | Peak memory |\n|---|---|---|---|")
    for command in ("classify", "normalize", "translate"):
        for count in BATCHES:
            seconds, peak = run_batch(command, texts[:count])
            print(f"| `{command}` | {count:,} | {seconds:.2f} s | {peak:.0f} MiB |", flush=True)
    print("\n| Operators | Median | 99th percentile | Slowest |\n|---|---|---|---|")
    for name, weights in (("without", "xor=0,equiv=0,"), ("with", "")):
        times = resolve_times(weights + "true=0,false=0")
        figures = (statistics.median(times), statistics.quantiles(times, n=100)[-1], max(times))
        print(f"| {name} `<->` and `xor` |", " | ".join(f"{ms:.0f} ms" for ms in figures), "|")


if __name__ == "__main__":
    main()
