"""Real Neovim, set up as the README says."""

import json
import re
import subprocess
from pathlib import Path

import spot

from support.binary import ENVIRONMENT, PATIENCE, ROOT

UNTOUCHED = '# An arbiter 😀\nserved: G("😀 req" -> F grant)\nsettles: '
OFFENDING = "F G(busy U done)"


def test_classes_rewrites_and_the_automaton_need_no_plugin(tmp_path: Path) -> None:
    [configuration] = re.findall(r"```lua\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    (tmp_path / "init.lua").write_text(configuration)
    (tmp_path / "arbiter.ltl").write_text(f"{UNTOUCHED}{OFFENDING}\n")
    script = Path(__file__).parent / "nvim/no_plugin.lua"
    environment = ENVIRONMENT | {"XDG_STATE_HOME": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}

    printed = subprocess.check_output(
        ["nvim", "--clean", "--headless", "-n", "-l", script, "init.lua", "arbiter.ltl"],
        cwd=tmp_path,
        env=environment,
        timeout=PATIENCE,
    )

    seen = json.loads(printed)
    for text in seen["normalized"], seen["stepped"]:
        assert text.startswith(UNTOUCHED)
        result = spot.formula(text.removeprefix(UNTOUCHED))
        assert result.is_delta2()
        assert spot.are_equivalent(result, OFFENDING)
    assert spot.are_equivalent(spot.automaton(seen["automaton"] + "\n"), "F grant")
