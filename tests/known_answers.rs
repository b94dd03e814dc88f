//! The paper's figures, and published tables.

use std::collections::HashSet;
use std::ops::ControlFlow;

use tileloop::{Design, Engine, Goal, Listing, Pattern, Problem, Score, Solver, Symmetry};

const MIRRORS: [Symmetry; 2] = [Symmetry::Horizontal, Symmetry::Vertical];

const SCORES: [Score; 3] = [Score::Horizontal, Score::Vertical, Score::Rotational];

fn symmetric(size: &str, symmetries: &[Symmetry]) -> Problem {
    let free = Problem::new(Pattern::free(size.parse().unwrap()));
    symmetries.iter().copied().fold(free, Problem::with_symmetry)
}

fn square(side: usize) -> Problem {
    symmetric(&format!("{side}x{side}"), &[])
}

fn count(problem: &Problem) -> String {
    Solver::new().count(problem).unwrap().total()
}

fn labyrinth() -> Problem {
    square(12).with_ends("12,6,up".parse().unwrap(), "7,6,up".parse().unwrap())
}

/// Each problem and goal, with the optimum and the number of designs that reach it.
fn optima() -> Vec<(Problem, Goal, usize, usize)> {
    vec![
        (symmetric("10x12", &[Symmetry::HalfTurn]), Goal::MostBends, 108, 8),
        (symmetric("10x12", &[Symmetry::HalfTurn]), Goal::FewestBends, 20, 10),
        (symmetric("10x12", &MIRRORS), Goal::MostBends, 100, 23),
        (symmetric("10x12", &MIRRORS), Goal::FewestBends, 36, 8),
        (labyrinth(), Goal::NearSymmetry(SCORES[2..].to_vec()), 116, 112),
        (labyrinth(), Goal::NearSymmetry(SCORES[..2].to_vec()), 256, 3719),
    ]
}

#[cfg(feature = "ip")]
#[test]
fn ip_proves_the_optima() {
    let papers = optima().into_iter().map(|(problem, goal, best, _)| (problem, goal, best));
    for (problem, goal, best) in papers.chain([(square(8), Goal::MostBends, 56)]) {
        let solver = Solver::new().with_engine(Engine::Ip);
        let (design, outcome) = solver.solve(&problem.with_goal(goal.clone())).unwrap();
        assert_eq!(goal.objective(&design), best);
        assert!(outcome.is_optimal());
    }
}

#[test]
fn sweep_proves_lists_and_counts_the_optima() {
    let more = [
        (symmetric("10x12", &[]), Goal::MostBends, 108, 118),
        (symmetric("10x12", &[]), Goal::FewestBends, 20, 262),
        (labyrinth(), Goal::NearSymmetry(SCORES.to_vec()), 340, 2),
    ];
    for (problem, goal, best, ties) in optima().into_iter().chain(more) {
        let (solver, problem) =
            (Solver::new().with_engine(Engine::Sweep), problem.with_goal(goal.clone()));
        let mut designs = HashSet::new();
        let outcome = solver.list(&problem, Listing::all(), |design| {
            assert_eq!(goal.objective(&design), best);
            assert!(designs.insert(design));
            ControlFlow::Continue(())
        });
        assert!(outcome.is_ok_and(|outcome| outcome.is_optimal() && outcome.is_complete()));
        assert_eq!(designs.len(), ties);
        let count = solver.count(&problem).unwrap();
        assert_eq!((count.objective(), count.total()), (Some(best), ties.to_string()));
    }
}

#[test]
fn the_best_labyrinth_scores_as_in_the_paper() {
    let design: Design = "
        ┌──────────┐
        │┌────────┐│
        ││┌──┐┌──┐││
        │││┌─┘└─┐│││
        ││││┌──┐││││
        │└┘││┌┐││└┘│
        │┌┐││╵│││┌┐│
        ││││└┐└┘││││
        │││└─┘┌─┘│││
        ││└──┐└──┘││
        │└──┐│┌───┘│
        └───┘╵└────┘"
        .parse()
        .unwrap();
    assert_eq!(SCORES.map(|score| design.score(score)), [120, 128, 92].map(Some));
}

#[test]
fn the_papers_board_has_these_many_loops() {
    assert_eq!(count(&symmetric("10x12", &[])), "328076475659033");
    assert_eq!(count(&symmetric("10x12", &[Symmetry::HalfTurn])), "13096985");
    let mirrored = Solver::new().count_by_bends(&symmetric("10x12", &MIRRORS)).unwrap();
    assert_eq!(mirrored.total(), "2179");
    let histogram: Vec<String> =
        mirrored.by_bends().map(|(bends, n)| format!("{bends}:{n}")).collect();
    assert_eq!(histogram.join(" "), "36:8 44:45 52:192 60:421 68:554 76:532 84:300 92:104 100:23");
}

#[test]
fn loops_on_a_square_are_oeis_a003763() {
    let published = [
        "1",
        "6",
        "1072",
        "4638576",
        "467260456608",
        "1076226888605605706",
        "56126499620491437281263608",
        "65882516522625836326159786165530572",
    ];
    assert_eq!([2, 4, 6, 8, 10, 12, 14, 16].map(|side| count(&square(side))), published);
}

#[test]
fn distinct_loops_are_oeis_a209077() {
    let distinct = |side| {
        let mut classes = 0;
        let outcome = Solver::new().list(&square(side), Listing::all().distinct(), |_| {
            classes += 1;
            ControlFlow::Continue(())
        });
        outcome.map(|_| classes).unwrap()
    };
    assert_eq!([2, 4, 6].map(distinct), [1, 2, 149]);
    // Listing 8x8 is slow, so count its classes by Burnside: no loop there has a diagonal mirror.
    let fixed_by = |symmetries| count(&symmetric("8x8", symmetries)).parse::<u64>().unwrap();
    let mirrors_and_turns =
        2 * fixed_by(&[Symmetry::Vertical]) + 2 * fixed_by(&[Symmetry::QuarterTurn]);
    assert_eq!(fixed_by(&[]) + fixed_by(&[Symmetry::HalfTurn]) + mirrors_and_turns, 8 * 580717);
}

#[test]
fn symmetric_loops_follow_from_oeis_a237431_and_a237432() {
    let counts =
        |symmetries| [4, 6, 8, 10, 12].map(|n| count(&symmetric(&format!("{n}x{n}"), symmetries)));
    assert_eq!(counts(&MIRRORS), ["2", "6", "40", "488", "13782"]);
    assert_eq!(counts(&[Symmetry::QuarterTurn]), ["0", "2", "0", "204", "0"]);
}

#[test]
fn paths_between_opposite_corners_are_oeis_a001184() {
    let corner = |n| format!("{n},{n}").parse().unwrap();
    let paths = [3, 5, 7, 9].map(|side| count(&square(side).with_ends(corner(1), corner(side))));
    assert_eq!(paths, ["2", "104", "111712", "2688307514"]);
}

#[test]
fn the_bends_of_a_square_span_jehns_range() {
    for (side, fewest, most) in [(4, 8, 12), (6, 12, 28), (8, 16, 56), (10, 20, 88)] {
        let count = Solver::new().count_by_bends(&square(side)).unwrap();
        let bends: Vec<usize> = count.by_bends().map(|(bends, _)| bends).collect();
        assert_eq!((bends[0], bends[bends.len() - 1]), (fewest, most));
    }
}

#[test]
fn a_count_past_any_machine_word_is_the_same_both_ways() {
    // Loops on 4 by n obey a(n) = 2a(n-1) + 2a(n-2) - 2a(n-3) + a(n-4).
    let mut known: Vec<num_bigint::BigInt> = [0, 1, 2, 6].map(Into::into).to_vec();
    while known.len() < 300 {
        let [.., d, c, b, a] = &known[..] else { unreachable!() };
        known.push(2 * a + 2 * b - 2 * c + d);
    }
    let long = symmetric("4x300", &[]);
    assert_eq!(count(&long), known[299].to_string());
    // Rows that are left out make it a shaped board, which is counted state by state.
    let narrow =
        format!("{}\n", ".".repeat(300)).repeat(4) + &format!("{}\n", "x".repeat(300)).repeat(3);
    assert_eq!(count(&Problem::new(narrow.parse().unwrap())), known[299].to_string());
}
