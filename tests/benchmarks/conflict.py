"""Times the server's search for one conflict among the 50 requirements of an arbiter.

Usage, from tests/: python -m benchmarks.conflict
"""

import statistics
import sys
import time

from support.client import Client
from support.formulas import arbiter

CLIENTS = 16
TARGET_SECONDS = 1
# For client n: a requirement that cannot hold with the others, and the size of the minimal set.
PLANTS = {
    "A grant comes only once": ("G(grant_{n} -> X G !grant_{n})", 3),
    "Two grants come together": ("F(grant_{n} & grant_{m})", 2),
    "A grant is never given back": ("G(grant_{n} -> X grant_{n})", 6),
}


def measure(plant: str, members: int) -> tuple[float, float]:
    """Seconds from opening the file with the conflict, and from adding it to the open file."""
    sound, planted = arbiter(CLIENTS), f"planted: {plant}\n"
    assert (sound + planted).count("\n") == 50
    with Client() as client:
        client.initialize()
        start = time.perf_counter()
        assert 2 <= len(client.eventually(client.open(sound + planted), "conflict")) <= members
        opening = time.perf_counter() - start
    with Client() as client:
        client.initialize()
        document = client.open(sound)
        client.diagnostics(document)
        # The edit comes while the slower checks of the sound arbiter are running.
        time.sleep(0.4)
        start = time.perf_counter()
        client.change(document, document.replace(len(sound), len(sound), planted))
        assert 2 <= len(client.eventually(document, "conflict")) <= members
        return opening, time.perf_counter() - start


def main() -> int:
    print("| Planted | From opening: median | Slowest | From the edit: median | Slowest |")
    print("|---|---|---|---|---|")
    met = True
    for name, (plant, members) in PLANTS.items():
        plants = [plant.format(n=n, m=(n + 5) % CLIENTS) for n in range(0, CLIENTS, 3)]
        cells = []
        for times in zip(*(measure(plant, members) for plant in plants), strict=True):
            cells += [f"{statistics.median(times) * 1000:.0f} ms", f"{max(times) * 1000:.0f} ms"]
            met &= max(times) <= TARGET_SECONDS
        print(f"| {name} | {' | '.join(cells)} |")
    print("Every target is met." if met else "A target is missed.")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
