"""Designs and readers for the tests of printed parts and of the bill."""

import csv
import subprocess
from pathlib import Path

import lib3mf
import trimesh

LOOP = "┌──┐\n└┐┌┘\n┌┘└┐\n└──┘\n"

# It has a hole, and corners that turn inwards.
SHAPED = """\
xx┌──┐xx
xx│┌┐│xx
┌─┘│└┘╶┐
└─┐╵xx┌┘
┌─┘xxx└┐
└─┐┌┐┌─┘
xx││││xx
xx└┘└┘xx
"""

AWKWARD_TITLE = '=1+1 <script>alert("&")</script> é'


def snake(rows: int, cols: int) -> str:
    """A labyrinth that runs to and fro, from the top left."""
    lines = [["└┌"[row % 2], "─" * (cols - 2), "┐┘"[row % 2]] for row in range(rows)]
    lines[0][0] = "╶"
    lines[-1][2 if rows % 2 else 0] = "╴" if rows % 2 else "╶"
    return "".join("".join(line) + "\n" for line in lines)


def solid(path: Path) -> trimesh.Trimesh:
    """A mesh, checked to be closed and to face outwards."""
    mesh = trimesh.load_mesh(path)
    assert mesh.is_volume, path
    assert mesh.bounds[0][2] == 0, path
    return mesh


def numbered(folder: Path, stem: str, suffix: str = "stl") -> list[Path]:
    """The files `stem-1`, `stem-2` and so on, which have no gap."""
    count = len(list(folder.glob(f"{stem}-*.{suffix}")))
    return [folder / f"{stem}-{number + 1}.{suffix}" for number in range(count)]


def read_3mf(path: Path) -> lib3mf.Model:
    """A 3MF, as the consortium's library reads it in strict mode."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert reader.GetWarningCount() == 0
    return model


def bill_rows(folder: Path, section: str) -> list[dict[str, str]]:
    """One section of bom.csv."""
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as table:
        return [row for row in csv.DictReader(table) if row["section"] == section]


def output_of(*command: object) -> str:
    """What another program prints."""
    words = list(map(str, command))
    done = subprocess.run(words, capture_output=True, encoding="utf-8", timeout=300, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr
