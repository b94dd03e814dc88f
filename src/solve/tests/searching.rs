//! The search: valid designs, valid bounds, and honest failure.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::agreement::cases;
use super::mending::shape;
use super::{labyrinth, listed, square, symmetric};
use crate::grid::{Cell, Design, Score, Square, Symmetry};
use crate::solve::cover::Cover;
use crate::solve::rules::Rules;
use crate::solve::search::relaxation;
use crate::solve::watch::Watch;
use crate::solve::{Engine, Goal, Listing, Problem, SolveErrorKind, Solver};

fn search() -> Solver {
    Solver::new().with_engine(Engine::Search)
}

/// A solver that is stopped, as by Ctrl-C, at the first report that has a design.
fn impatient(engine: Engine) -> Solver {
    let stop = Arc::new(AtomicBool::new(false));
    let solver = Solver::new().with_engine(engine).with_stop(stop.clone());
    solver.with_progress(move |progress| stop.store(progress.best().is_some(), Ordering::Relaxed))
}

#[test]
fn designs_and_bounds_hold_against_brute_force() {
    let solver = search().with_time_limit(Duration::from_millis(20));
    let mut found = 0;
    for (problem, designs) in cases(3, 400, 25) {
        let context = format!("{}{problem:?}", problem.pattern);
        match solver.solve(&problem) {
            Ok((design, outcome)) => {
                found += 1;
                assert!(designs.contains(&design), "{context}");
                let rules = Rules::new(&problem).unwrap();
                let best = rules.objective(rules.loss(&designs[0]));
                let (bound, objective) = (outcome.bound(), outcome.objective());
                assert!(bound.min(objective) <= best && best <= bound.max(objective), "{context}");
            }
            Err(error) if error.kind() == SolveErrorKind::Impossible => {
                assert!(designs.is_empty(), "{context}")
            }
            Err(error) => assert_eq!(error.kind(), SolveErrorKind::OutOfTime, "{context}"),
        }
    }
    assert!(found > 100, "{found}");
}

#[test]
fn the_bounds_never_pass_the_sweeps_optimum() {
    let rectangles = (2..=8)
        .flat_map(|rows| (rows..=10).map(move |cols| symmetric(&format!("{rows}x{cols}"), &[])));
    let discs = (6..=12).map(|side| Problem::new(shape(side, |x, y| x.hypot(y) < 1.0)));
    let mut met = 0;
    for free in rectangles.chain(discs) {
        for problem in [free.clone(), free.with_classical_ends()] {
            for goal in [Goal::MostBends, Goal::FewestBends] {
                let problem = problem.clone().with_goal(goal);
                if let Ok((design, _)) = Solver::new().with_engine(Engine::Sweep).solve(&problem) {
                    let (rules, solver) = (Rules::new(&problem).unwrap(), search());
                    let relaxed =
                        relaxation::least_loss(&Watch::new(&rules, &solver, Instant::now()))
                            .unwrap();
                    assert!(relaxed.max(rules.least_loss()) <= rules.loss(&design), "{problem:?}");
                    met +=
                        usize::from(relaxed == rules.loss(&design) && relaxed > rules.least_loss());
                }
            }
        }
    }
    assert!(met > 0, "the relaxation never did better than counting");
}

#[test]
fn failing_to_find_a_design_is_not_a_proof() {
    // Too many bends for this board, though no plain refusal knows it.
    let problem = symmetric("10x12", &[]).with_bends(110..=110);
    assert_eq!(Solver::new().count(&problem).unwrap().total(), "0");
    let failure = search().with_time_limit(Duration::from_millis(50)).solve(&problem).unwrap_err();
    assert_eq!(failure.kind(), SolveErrorKind::OutOfTime);
}

#[test]
fn a_board_that_no_tiles_can_cover_is_proved_impossible() {
    // Each wing has four squares too many of one colour, more than the bridge can even out.
    let mut wings = symmetric("30x62", &[]);
    let mut leave_out = |row, col| wings.pattern.set(Square { row, col }, Cell::Outside);
    (2..30).for_each(|row| (30..32).for_each(|col| leave_out(row, col)));
    (1..=4).for_each(|step| [10, 51].into_iter().for_each(|col| leave_out(6 * step, col)));
    assert!(Rules::new(&wings).is_ok());
    assert_eq!(search().solve(&wings).unwrap_err().kind(), SolveErrorKind::Impossible);
}

#[test]
fn wide_boards_of_every_kind_get_a_design() {
    use Symmetry::{HalfTurn, Horizontal, QuarterTurn, Vertical};
    let ring = Problem::new(shape(60, |x, y| (0.5..1.0).contains(&x.hypot(y))));
    let end = |text: &str| text.parse().unwrap();
    let mut pinned = square(40);
    let sample = search().solve(&pinned).unwrap().0;
    for (square, tile) in sample.tiles().step_by(11) {
        pinned.pattern.set(square, Cell::Pinned(tile));
    }
    for problem in [
        pinned,
        symmetric("48x48", &[Horizontal, Vertical]),
        symmetric("42x42", &[QuarterTurn]),
        symmetric("31x42", &[HalfTurn]),
        symmetric("31x40", &[Vertical]),
        symmetric("41x41", &[HalfTurn]).with_ends(end("1,1"), end("41,41")),
        symmetric("40x40", &[Vertical]).with_ends(end("40,20,up"), end("40,21")),
        square(41).with_classical_ends(),
        square(40).with_bends(600..=600),
        square(40).with_bends(1400..=1410),
        ring.clone().with_symmetry(HalfTurn),
        ring.clone().with_symmetry(Horizontal).with_symmetry(Vertical),
        ring,
    ] {
        let (design, outcome) =
            Solver::new().with_time_limit(Duration::from_secs(120)).solve(&problem).unwrap();
        assert!(Rules::new(&problem).unwrap().admits(&design));
        assert_eq!(outcome.engine(), Engine::Search);
    }
}

#[test]
fn meeting_the_bound_is_a_proof_and_repeats() {
    let problem = square(40).with_goal(Goal::FewestBends);
    let solve = || search().with_time_limit(Duration::from_secs(120)).solve(&problem).unwrap();
    let (design, outcome) = solve();
    assert_eq!((design.bends(), outcome.is_optimal()), (80, true));
    assert_eq!(design, solve().0);
}

#[test]
fn seeds_and_lists_differ_all_over_the_board() {
    let (mut designs, _) = listed(&search(), &square(30), Listing::best(3));
    designs.push(search().with_seed(1).solve(&square(30)).unwrap().0);
    let shared = |a: &Design, b: &Design| a.tiles().zip(b.tiles()).filter(|(a, b)| a == b).count();
    assert_eq!(designs.len(), 4);
    assert!(designs.windows(2).all(|pair| shared(&pair[0], &pair[1]) < 900 / 3));
}

#[test]
fn every_engine_stops_with_its_best_design_and_an_honest_bound() {
    let patient = search().with_time_limit(Duration::from_millis(500));
    let reachable =
        patient.solve(&labyrinth(20, &Score::ALL)).map_or(0, |(_, o)| o.objective().unwrap());
    for &engine in Engine::available() {
        let (design, outcome) = impatient(engine).solve(&labyrinth(20, &Score::ALL)).unwrap();
        assert!(!outcome.is_optimal() && !outcome.is_complete(), "{engine}");
        assert_eq!(
            outcome.objective(),
            Some(Goal::NearSymmetry(Score::ALL.to_vec()).objective(&design))
        );
        assert!(outcome.bound() >= Some(reachable), "{engine}");
    }
}

#[test]
fn past_the_memory_limit_a_solve_falls_back_and_a_count_refuses() {
    let solver = Solver::new().with_engine(Engine::Sweep).with_memory_limit(1 << 20);
    assert_eq!(solver.solve(&square(12)).unwrap().1.engine(), Engine::Search);
    for problem in
        [square(14), square(12).with_goal(Goal::MostBends).with_classical_ends(), square(200)]
    {
        let refusal = solver.count(&problem).unwrap_err();
        assert_eq!(refusal.kind(), SolveErrorKind::TooLarge);
        assert!(refusal.to_string().contains("1 MiB"));
    }
}

#[test]
fn a_try_at_the_full_symmetry_leaves_the_real_rules_whole() {
    let near = Goal::NearSymmetry(Score::ALL.to_vec());
    let mut pinned = square(8);
    let sample = search().solve(&pinned).unwrap().0;
    for (square, tile) in sample.tiles().step_by(7) {
        pinned.pattern.set(square, Cell::Pinned(tile));
    }
    for problem in [square(8).with_classical_ends(), labyrinth(8, &[]), pinned] {
        let (rules, solver) = (Rules::new(&problem.with_goal(near.clone())).unwrap(), search());
        let watch = Watch::new(&rules, &solver, Instant::now());
        for mut rng in (0..200).map(fastrand::Rng::with_seed) {
            let mut cover = Cover::new(&rules);
            cover.settle_as(&rules.ideal(), &watch, &mut rng).unwrap();
            let design = cover.into_design(&watch, &mut rng).expect("this board has designs");
            assert!(design.is_none_or(|design| rules.admits(&design)));
        }
    }
}
