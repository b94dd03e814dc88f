"""Running a whole process, and reading its result, time and peak memory."""

import dataclasses
import json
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


def run(command: Sequence[str], given: str = "") -> Run:
    with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
        stdin.write(given.encode())
        stdin.seek(0)
        started = time.perf_counter()
        process = subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise subprocess.CalledProcessError(process.returncode, command)
        stdout.seek(0)
        return Run(json.load(stdout), seconds, usage.ru_maxrss / 1024)


def ours(command: str, problem: Problem | None, *flags: str, repeats: int = 1) -> Run:
    """The run of tileloop with the median time."""
    with tempfile.TemporaryDirectory() as folder:
        arguments = [TILELOOP, command, *(problem.flags() if problem else []), *flags, "--json"]
        if problem and problem.pattern:
            pattern = Path(folder, "pattern.txt")
            pattern.write_text("\n".join(problem.pattern))
            arguments += ["--pattern", str(pattern)]
        runs = [run(arguments) for _ in range(repeats)]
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
