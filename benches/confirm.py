"""Counts the paper's optimal labyrinths with a SAT solver, as a check on the sweep.

Every edge is a variable. A group of squares is lost if its tiles differ, and a cardinality
constraint allows only as many losses as the best score does. Each solution with sub-loops adds a
clause that some edge must leave them; each labyrinth is counted, and then excluded.
"""

import itertools
import time

from board import Problem, around, edge
from pysat.card import CardEnc, EncType
from pysat.formula import IDPool
from pysat.solvers import Cadical195


def count(problem: Problem, score: int) -> int:
    """The number of labyrinths that score at least this."""
    pool = IDPool()
    used = {each: pool.id(each) for each in problem.edges()}
    never = pool.id("off the board")
    clauses = [[-never], *([used[each]] for each in problem.forced())]
    for square in problem.squares():
        sides = [used.get(edge(square, other), never) for other in around(square)]
        degree = 1 if square in problem.ends() else 2
        clauses += [[-side for side in some] for some in itertools.combinations(sides, degree + 1)]
        clauses += [list(some) for some in itertools.combinations(sides, 5 - degree)]
    groups = list(problem.groups())
    lost = [pool.id(("lost", number)) for number in range(len(groups))]
    for group, is_lost in zip(groups, lost, strict=True):
        for matching in zip(*group, strict=True):
            for a, b in itertools.permutations(matching, 2):
                clauses.append([-used.get(a, never), used.get(b, never), is_lost])
    # All the groups of one problem here are the same size.
    allowed = len(groups) - -(-score // len(groups[0]))
    clauses += CardEnc.atmost(lost, allowed, vpool=pool, encoding=EncType.totalizer).clauses

    found = 0
    with Cadical195(bootstrap_with=clauses) as solver:
        while solver.solve():
            true = set(solver.get_model())
            chosen = [each for each, variable in used.items() if variable in true]
            pieces = problem.pieces(chosen)
            if len(pieces) == 1:
                found += 1
                solver.add_clause([-used[each] for each in chosen])
                continue
            for piece in pieces:
                solver.add_clause([v for (a, b), v in used.items() if (a in piece) != (b in piece)])
    return found


if __name__ == "__main__":
    for scores, best in [("r", 116), ("hv", 256)]:
        started = time.perf_counter()
        designs = count(Problem(12, 12, scores=scores), best)
        seconds = time.perf_counter() - started
        print(
            f"{'+'.join(scores)} of at least {best}: {designs} labyrinths ({seconds:.0f} s)",
            flush=True,
        )
