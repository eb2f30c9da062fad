"""`tests/run` installs from the checkout for every other test; this installs from a git URL."""

import subprocess
from pathlib import Path

import pytest

from support.binary import ROOT


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="the source is not a git checkout")
def test_the_committed_source_installs_from_its_git_url(tmp_path: Path) -> None:
    # Cargo would take what the checkout built in target/ for this source's, so this builds from
    # nothing, and unoptimized to keep that short.
    flags = ["--debug", "--git", ROOT.as_uri(), "ltls"]
    subprocess.run([ROOT / "tests/install", tmp_path, *flags], check=True)

    printed = subprocess.check_output([tmp_path / "bin/ltls", "classify", "-f", "G(a -> F b)"])

    assert printed.decode() == "Π2 recurrence\n"
