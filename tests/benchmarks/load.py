"""Times hovers while the server works on input that is past its limits, and reads its memory.

Usage, from tests/: python -m benchmarks.load
"""

import sys
import time

from support.client import Client
from support.formulas import conjunction, equivalence_chain, huge_automaton

CASES = {
    "50,000 open parentheses": "(" * 50_000,
    "A chain of 80 `<->`": equivalence_chain(),
    "A DRW of 2^60 states": huge_automaton(),
    "One formula of 3 MB": conjunction(85_000),
}
PENDING = 8
MEMORY_TARGET_MIB = 1024


def measure(name: str, formula: str) -> float:
    """Prints a row, and returns the peak memory."""
    with Client() as client:
        client.initialize()
        start = time.perf_counter()
        document = client.open(f"G F a\n{formula}\n")
        client.next_body()
        opening = time.perf_counter() - start

        cursor, hover = document.range(6, 6), document.at("G")
        fixes = [fix for fix in client.actions(document, cursor, "quickfix") if "data" in fix]
        start = time.perf_counter()
        pending = {client.ask_automaton(document, cursor) for _ in range(PENDING)}
        pending |= {client.ask("codeAction/resolve", fix) for fix in fixes * PENDING}
        hovers = []
        while pending - {message.get("id") for message in client.unread}:
            asked = time.perf_counter()
            client.request("textDocument/hover", hover)
            hovers.append(time.perf_counter() - asked)
            time.sleep(0.02)
        mebibytes = client.peak_mebibytes()
        print(
            f"| {name} | {opening * 1000:.0f} ms | {time.perf_counter() - start:.1f} s",
            f"| {max(hovers) * 1000:.0f} ms | {mebibytes:.0f} MiB |",
        )
        return mebibytes


def main() -> int:
    print("| Input | Opening | All requests refused | Slowest hover | Peak memory |")
    print("|---|---|---|---|---|")
    met = max(measure(*case) for case in CASES.items()) < MEMORY_TARGET_MIB
    print("Memory stays under the target." if met else "Memory passes the target.")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
