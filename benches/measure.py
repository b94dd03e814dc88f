"""Running a whole process, and reading its result, time and peak memory."""

import dataclasses
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from board import Problem

TILELOOP = os.environ.get("TILELOOP", "target/release/tileloop")


@dataclasses.dataclass
class Run:
    result: dict[str, Any]
    seconds: float
    megabytes: float


def run(command: Sequence[str], given: str = "", weighed: bool = True) -> Run:
    # A child of Python would report Python's own memory as its peak, so GNU time stands between.
    # That costs a millisecond or two, which the shortest runs do without.
    command = ["time", "-f", "%M", *command] if weighed else command
    started = time.perf_counter()
    done = subprocess.run(command, input=given.encode(), capture_output=True)
    seconds = time.perf_counter() - started
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed: {done.stderr.decode()}")
    megabytes = int(done.stderr.split()[-1]) / 1024 if weighed else math.nan
    return Run(json.loads(done.stdout), seconds, megabytes)


def ours(
    command: str, problem: Problem | None, *flags: str, repeats: int = 1, weighed: bool = True
) -> Run:
    """The run of tileloop with the median time."""
    with tempfile.TemporaryDirectory() as folder:
        arguments = [TILELOOP, command, *(problem.flags() if problem else []), *flags, "--json"]
        if problem and problem.pattern:
            pattern = Path(folder, "pattern.txt")
            pattern.write_text("\n".join(problem.pattern))
            arguments += ["--pattern", str(pattern)]
        runs = [run(arguments, weighed=weighed) for _ in range(repeats)]
    median = statistics.median_low(each.seconds for each in runs)
    return next(each for each in runs if each.seconds == median)


def peer(name: str, problem: Problem, **options: float) -> Run:
    """A peer's run, with the time that it reports for itself."""
    job = {"peer": name, "problem": dataclasses.asdict(problem), "options": options}
    done = run([sys.executable, str(Path(__file__).with_name("peers.py"))], json.dumps(job))
    return dataclasses.replace(done, seconds=done.result["seconds"])


def duration(seconds: float) -> str:
    return f"{1000 * seconds:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))
