"""Recomputes every figure of the paper, and prints it beside the published one."""

from dataclasses import replace

from board import Problem
from measure import ours, row, table

HALF_TURN = Problem(10, 12, ("half-turn",))
MIRRORS = Problem(10, 12, ("horizontal", "vertical"))


def loops() -> None:
    for name, problem, published in [
        ("half-turn loops", HALF_TURN, ("not given", 108, 8, 20, 10)),
        ("doubly mirrored loops", MIRRORS, (2179, 100, 24, 36, 8)),
    ]:
        figures = iter(published)
        row(f"{name}: how many", next(figures), ours("count", problem).result["count"])
        for goal, words in [("max", "most"), ("min", "fewest")]:
            best = ours("count", replace(problem, bends=goal)).result
            row(f"{name}: {words} bends", next(figures), best["objective"])
            row(f"{name}: how many have the {words}", next(figures), best["count"])
    for name, problem, shown in [
        ("half-turn loops", HALF_TURN, [68]),
        ("doubly mirrored loops", MIRRORS, [84, 76, 60, 52]),
    ]:
        by_bends = ours("count", problem, "--by-bends").result["by_bends"]
        for bends in shown:
            row(f"{name} with {bends} bends", "one is shown", by_bends.get(str(bends), 0))


def labyrinths() -> None:
    # The h, v and r of the labyrinth that the paper shows for each goal.
    for scores, best, ties, shown in [
        ("r", 116, "not given", (74, 76, 116)),
        ("hv", 256, "over 400", (128, 128, 20)),
        ("hvr", 340, 2, (120, 128, 92)),
    ]:
        name = f"labyrinths by {'+'.join(scores)}"
        listed = ours("solve", Problem(12, 12, scores=scores), "--all").result
        row(f"{name}: best score", best, listed["objective"])
        row(f"{name}: how many have it", ties, len(listed["designs"]))
        alike = [d for d in listed["designs"] if tuple(d["scores"][s] for s in "hvr") == shown]
        figures = "h {}, v {}, r {}".format(*shown)
        row(f"{name}: optimal with {figures} (sum {sum(shown)})", "one is shown", len(alike))


if __name__ == "__main__":
    table("The paper's figures", "figure", "published", "recomputed")
    loops()
    labyrinths()
