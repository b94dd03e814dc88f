"""Masks as Pillow, and a writer of interlaced files, save them."""

import json
import struct
import tomllib
import zlib

import numpy as np
import pytest
from PIL import Image

SHAPE = ["xx....", "xx....", "......", "......"]
# 7 pixels a square across and 5 down, so that the picture has to be stretched.
INK = np.kron([[square == "." for square in row] for row in SHAPE], np.ones((5, 7))).astype(bool)


def painted(ink, paper, dtype=np.uint8):
    where = INK if np.isscalar(ink) else INK[..., None]
    return Image.fromarray(np.where(where, ink, paper).astype(dtype))


def palette(colours):
    image = painted(1, 0)
    image.putpalette(colours)
    return image


def chunks(*parts):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*part) for part in [*parts, (b"IEND", b"")])


def header(width, height, interlaced):
    return b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, interlaced)


def outline(done):
    rows = json.loads(done.stdout)["designs"][0]["grid"]
    return ["".join("x" if square == "x" else "." for square in row) for row in rows]


SAVED = {
    "one bit": (painted(0, 1, bool), {}),
    "grey": (painted(90, 200), {}),
    "16 bits": (painted(0x20FF, 0xE000, np.uint16), {}),
    "colour": (painted([200, 0, 0], [255, 255, 0]), {}),
    "palette": (palette([255, 255, 255, 0, 0, 90]), {"bits": 2}),
    "palette with a clear black": (palette([0, 0, 0, 0, 0, 0]), {"transparency": 0}),
    "grey with a clear black": (painted(20, 0), {"transparency": 0}),
    "16 bits with a clear black": (painted(1, 0, np.uint16), {"transparency": 0}),
    "colour with a clear black": (painted([0, 0, 9], [0, 0, 0]), {"transparency": (0, 0, 0)}),
    "grey on nothing": (painted([0, 255], [0, 0]), {}),
    "colour on nothing": (painted([0, 0, 99, 255], [0, 0, 0, 0]), {}),
}


@pytest.mark.parametrize("kind", SAVED)
def test_every_kind_of_png_gives_the_same_shape(tileloop, tmp_path, kind):
    image, options = SAVED[kind]
    image.save(tmp_path / "mask.png", **options)
    assert (
        outline(tileloop("solve", "--mask", tmp_path / "mask.png", "--size", "4x6", "--json"))
        == SHAPE
    )


def test_an_interlaced_png_gives_the_same_shape(tileloop, tmp_path):
    grey = np.asarray(painted(0, 255))
    adam7 = [
        (0, 8, 0, 8),
        (0, 8, 4, 8),
        (4, 8, 0, 4),
        (0, 4, 2, 4),
        (2, 4, 0, 2),
        (0, 2, 1, 2),
        (1, 2, 0, 1),
    ]
    rows = [b"\0" + row.tobytes() for y, dy, x, dx in adam7 for row in grey[y::dy, x::dx]]
    mask = tmp_path / "mask.png"
    mask.write_bytes(chunks(header(*grey.shape[::-1], 1), (b"IDAT", zlib.compress(b"".join(rows)))))
    assert (np.asarray(Image.open(mask)) == grey).all()
    assert outline(tileloop("solve", "--mask", mask, "--size", "4x6", "--json")) == SHAPE


def test_too_many_pixels_are_refused_from_the_header(tileloop, tmp_path):
    (tmp_path / "mask.png").write_bytes(chunks(header(60000, 60000, 0), (b"IDAT", b"")))
    assert "past the limit" in tileloop("solve", "--mask", tmp_path / "mask.png", status=2).stderr


def test_a_job_repeats_without_its_mask(build, tmp_path):
    painted(0, 255).save(tmp_path / "mask.png")
    first, report = build("make", "--mask", tmp_path / "mask.png", "--size", "4x6")
    (tmp_path / "mask.png").unlink()
    again, _ = build("make", "--config", first / "job.toml")
    for name in report["files"]:
        assert (first / name).read_bytes() == (again / name).read_bytes(), name


def drawn(path, rows):
    Image.fromarray(np.array([[square == "x" for square in row] for row in rows])).save(path)
    return "--mask", path, "--size", f"{len(rows)}x{len(rows[0])}"


def test_an_outline_with_no_loop_is_mended_and_the_squares_are_named(tileloop, tmp_path):
    rows = ["x.....", "......", "......", "......"]
    mask = drawn(tmp_path / "mask.png", rows)
    done = tileloop("solve", *mask, "--json")
    squares = np.argwhere(np.array([*map(list, outline(done))]) != np.array([*map(list, rows)]))
    [(row, col)] = squares + 1
    assert done.stderr.endswith(f" {row},{col}\n")
    tileloop("solve", *mask, "--strict-mask", status=3)


def test_a_shape_in_pieces_is_refused_and_counts_none(tileloop, tmp_path):
    mask = drawn(tmp_path / "mask.png", ["....xxxx...."] * 4)
    assert "pieces" in tileloop("solve", *mask, status=3).stderr
    assert tileloop("count", *mask).stdout == "0\n"


def test_a_mended_labyrinth_can_be_solved_again_from_its_record(build, tmp_path):
    mask = drawn(
        tmp_path / "mask.png", ["xx...xx", "x.....x", *["......."] * 3, "x.....x", "xx...xx"]
    )
    first, report = build("make", *mask, "--labyrinth")
    _, again = build("make", "--config", first / "job.toml", "--time-limit", 99)
    assert again["design"] == report["design"]
    job = tomllib.loads((first / "job.toml").read_text(encoding="utf-8"))
    ends = [map(int, job[end].split(",")) for end in ("start", "end")]
    assert all(report["design"]["grid"][row - 1][col - 1] in "╵╶╷╴" for row, col in ends)
