//! What plainly cannot exist is refused with its reason.

use super::{square, symmetric};
use crate::grid::{Score, Symmetry};
use crate::solve::rules::Rules;
use crate::solve::{Goal, Problem, SolveErrorKind, Solver, Subject};

fn pinned(pattern: &str) -> Problem {
    Problem::new(pattern.replace(' ', "\n").parse().unwrap())
}

fn between(problem: Problem, start: &str, end: &str) -> Problem {
    problem.with_ends(start.parse().unwrap(), end.parse().unwrap())
}

#[test]
fn the_impossible_is_refused_without_solving() {
    let half_turn = |problem: Problem| problem.with_symmetry(Symmetry::HalfTurn);
    let cases = [
        (square(999), Subject::Board, "even number of squares"),
        (pinned("x... .... .... ...x"), Subject::Board, "2 more squares of one colour"),
        (pinned("..x.. ..x.."), Subject::Board, "2 separate pieces"),
        (pinned("...... ..xx.. ..xxxx x.xxx."), Subject::Board, "pieces"),
        (between(square(12), "12,6", "6,6"), Subject::Ends, "opposite colours"),
        (between(square(5), "1,2", "2,1"), Subject::Ends, "colour of square 1,1"),
        (between(square(4), "1,1,up", "1,2"), Subject::Ends, "square 1,1"),
        (between(square(6), "6,3,up", "5,3,down"), Subject::Ends, "forced to close"),
        (square(10).with_bends(41..=41), Subject::Bends, "ask for 40 or 42"),
        (half_turn(square(14)).with_bends(101..=103), Subject::Bends, "ask for 100 or 104"),
        (
            symmetric("10x10", &[Symmetry::QuarterTurn]).with_bends(40..=40),
            Subject::Bends,
            "36 or 44",
        ),
        (square(10).with_bends(90..=99), Subject::Bends, "more than 88"),
        (square(10).with_bends(0..=18), Subject::Bends, "fewer than 20"),
        (between(square(6), "6,3,up", "4,4,up").with_bends(15..=15), Subject::Bends, "is even"),
        (pinned(".... .-|. .... ...."), Subject::Pins, "no tile fits"),
        (pinned("...... ...... ..F7.. ..LJ.. ...... ......"), Subject::Pins, "forced to close"),
        (pinned(".... .^.. .... ...."), Subject::Pins, "only end"),
        (
            half_turn(pinned("...... ...... ..-... ...|.. ...... ......")),
            Subject::Symmetry,
            "contradicts",
        ),
        (half_turn(pinned("xx.... ...... ...... ......")), Subject::Symmetry, "its image"),
        (half_turn(between(square(5), "1,1", "3,3")), Subject::Symmetry, "each other's images"),
        (symmetric("10x12", &[Symmetry::QuarterTurn]), Subject::Symmetry, "make it square"),
        (symmetric("100x100", &[Symmetry::QuarterTurn]), Subject::Symmetry, "wrong colour"),
        (symmetric("9x12", &[Symmetry::Horizontal]), Subject::Symmetry, "exactly twice"),
    ];
    for (problem, subject, words) in cases {
        let refusal = Rules::new(&problem).expect_err(words);
        assert_eq!(
            (refusal.kind(), refusal.subject()),
            (SolveErrorKind::Impossible, subject),
            "{refusal}"
        );
        assert!(refusal.to_string().contains(words), "{refusal}");
        assert_eq!(Solver::new().count(&problem).unwrap().total(), "0");
    }
}

#[test]
fn nonsense_is_invalid_and_not_impossible() {
    for problem in [
        between(square(4), "5,1", "1,1"),
        between(square(4), "1,1", "1,1"),
        symmetric("4x6", &[]).with_goal(Goal::NearSymmetry(vec![Score::Rotational])),
        pinned("xx xx"),
    ] {
        assert_eq!(Solver::new().count(&problem).unwrap_err().kind(), SolveErrorKind::Invalid);
    }
}

#[test]
fn classical_ends_are_the_papers_and_exist_on_every_plain_board() {
    let ends = Rules::new(&square(12).with_classical_ends()).unwrap().ends.unwrap();
    assert_eq!(ends.map(|end| end.to_string()), ["12,6", "7,6"]);
    for (rows, cols) in (1..=9).flat_map(|rows| (1..=9).map(move |cols| (rows, cols))).skip(1) {
        let problem = symmetric(&format!("{rows}x{cols}"), &[]).with_classical_ends();
        assert!(Solver::new().solve(&problem).is_ok(), "{rows}x{cols}");
    }
}
