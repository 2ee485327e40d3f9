import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).parent.parent
HEART = SCRIPTS.parent / "ontologies" / "heart.ofn"


@pytest.fixture
def elpin() -> Path:
    if not (path := os.environ.get("ELPIN")):
        pytest.skip("set ELPIN to the elpin command")
    found = shutil.which(path)
    assert found, f"ELPIN={path} is not executable"
    return Path(found).absolute()


def script(name: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, SCRIPTS / name, *arguments],
        capture_output=True,
        text=True,
        check=False,
        env={**os.environ, "no_proxy": "127.0.0.1"},
    )


def mock(path: Path, shell_code: str) -> Path:
    path.write_text(f"#!/bin/sh\n{shell_code}\n")
    path.chmod(0o755)
    return path
