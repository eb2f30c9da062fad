"""Finds and runs the `ltls` under test."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

Json = Any

ROOT = Path(__file__).resolve().parents[2]
LTLS = str(Path(os.environ.get("LTLS", ROOT / "target/checkout/bin/ltls")).resolve())
# For programs that start `ltls` by its name.
ENVIRONMENT = os.environ | {"PATH": f"{Path(LTLS).parent}{os.pathsep}{os.environ['PATH']}"}
# Only a hang takes this long: no test measures speed.
PATIENCE = 120


def ltls(*arguments: str | Path, stdin: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [LTLS, *arguments], input=stdin, capture_output=True, encoding="utf-8", timeout=PATIENCE
    )


def answers(*arguments: str | Path, stdin: str = "") -> list[Json]:
    """What a formula command prints with `--json`."""
    output = ltls(*arguments, "--json", stdin=stdin).stdout
    return [json.loads(line) for line in output.split("\n") if line]
