"""Runs the binary for the tests that read its files with other people's readers."""

import itertools
import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]

Run = Callable[..., subprocess.CompletedProcess[str]]


@pytest.fixture(scope="session")
def binary() -> Path:
    """The program under test: $TILELOOP, or else the release build."""
    path = Path(os.environ.get("TILELOOP", ROOT / "target/release/tileloop")).resolve()
    assert path.is_file(), f"{path} is missing: run `cargo build --release`"
    return path


@pytest.fixture(scope="session")
def tileloop(binary: Path, tmp_path_factory: pytest.TempPathFactory) -> Run:
    """`tileloop("show", "-", stdin=text)` runs the program and checks its exit status."""
    scratch = tmp_path_factory.mktemp("cwd")

    def run(*args: object, stdin: str = "", status: int = 0) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [binary, *map(str, args)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=scratch,
            timeout=300,
            check=False,
        )
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def build(
    tileloop: Run, tmp_path_factory: pytest.TempPathFactory
) -> Callable[..., tuple[Path, dict[str, Any]]]:
    """`build("laser", "--kerf", 0, design=text)` gives a new folder and the JSON report."""
    root, numbers = tmp_path_factory.mktemp("built"), itertools.count(1)

    def run(command: str, *args: object, design: str = "") -> tuple[Path, dict[str, Any]]:
        folder = root / str(next(numbers))
        source = ["-"] if design else []
        done = tileloop(command, *source, *args, "-o", folder, "--json", stdin=design)
        return folder, json.loads(done.stdout)

    return run
