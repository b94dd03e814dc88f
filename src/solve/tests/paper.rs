//! The paper's figures.

use super::{labyrinth, square, symmetric};
use crate::grid::{Score, Symmetry};
use crate::solve::{Engine, Goal, Problem, Solver};

const MIRRORS: [Symmetry; 2] = [Symmetry::Horizontal, Symmetry::Vertical];

/// Each problem with its optimum and the number of designs that reach it.
fn optima() -> Vec<(Problem, usize, usize)> {
    vec![
        (symmetric("10x12", &[Symmetry::HalfTurn]).with_goal(Goal::MostBends), 108, 8),
        (symmetric("10x12", &[Symmetry::HalfTurn]).with_goal(Goal::FewestBends), 20, 10),
        (symmetric("10x12", &MIRRORS).with_goal(Goal::MostBends), 100, 23),
        (symmetric("10x12", &MIRRORS).with_goal(Goal::FewestBends), 36, 8),
        (labyrinth(12, &[Score::Rotational]), 116, 112),
        (labyrinth(12, &[Score::Horizontal, Score::Vertical]), 256, 3719),
    ]
}

#[cfg(feature = "ip")]
#[test]
fn ip_proves_the_optima() {
    let free = (square(8).with_goal(Goal::MostBends), 56);
    for (problem, best) in optima().into_iter().map(|(p, best, _)| (p, best)).chain([free]) {
        let (design, outcome) = Solver::new().with_engine(Engine::Ip).solve(&problem).unwrap();
        assert_eq!(problem.goal.unwrap().objective(&design), best);
        assert!(outcome.is_optimal());
    }
}
