//! Changing as few edge squares of a drawn shape as it takes for a design to exist.
//!
//! Necks one square wide are cut or widened first. What remains is mostly a matter of matching: a
//! cover leaves some sides lacking, and a square that is well chosen takes two of them away. Where
//! the loops of a full cover will not join, a square nearby changes and the matching is mended
//! again. The result is the smallest of several such tries; it is not proved to be the least.

mod outline;

use std::time::Instant;

use fastrand::Rng;

use self::outline::Outline;
use super::cover::{Cover, Reach};
use super::problem::Ends;
use super::rules::Rules;
use super::watch::{Halt, Watch};
use super::{End, Problem, SolveError, SolveErrorKind, Solver, Subject};
use crate::grid::{Side, Square};

/// A stray piece with fewer squares than this is dirt in the picture, and is left out.
const SMALLEST_PIECE: usize = 4;
/// The tries on a board take about this many squares in all, within the range that follows.
const SQUARES_FOR_TRIES: usize = 100_000;
const TRIES: std::ops::RangeInclusive<usize> = 2..=40;
/// A try ends after this many changes that were only guesses.
const MOST_GUESSES: usize = 40;
/// The nearest this many squares are tried for each lacking side.
const CANDIDATES: usize = 48;

/// A square that mending added to the board, or left out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Change {
    pub square: Square,
    pub added: bool,
}

impl Solver {
    /// The problem on the nearest outline that has a design, and the squares that differ. The goal
    /// and the number of bends play no part. The time limit ends the tries.
    pub(crate) fn mend_outline(
        &self,
        drawn: &Problem,
    ) -> Result<(Problem, Vec<Change>), SolveError> {
        let started = Instant::now();
        let group = Rules::as_stated(drawn)?.group;
        let mut outline = Outline::new(&drawn.pattern, &group);
        let mut problem = Problem { bends: None, goal: None, ..drawn.clone() };
        drop_specks(&mut outline, &problem)?;
        problem.ends = settle_ends(&mut outline, &problem)?;
        outline.open_necks();
        let rules = rules_on(&outline, &problem)?;
        rules.refuse_symmetry(&problem.symmetries)?;

        let watch = Watch::new(&rules, self, started);
        // The outline must not depend on the seed, which only chooses among its designs.
        let mut rng = Rng::with_seed(0);
        let unavoidable = outline.changed().count();
        let mut best: Option<Outline> = None;
        for _ in 0..(SQUARES_FOR_TRIES / rules.size.area()).clamp(*TRIES.start(), *TRIES.end()) {
            let to_beat = best.as_ref().map_or(usize::MAX, |best| best.changed().count());
            if to_beat <= unavoidable {
                break;
            }
            best = mend(outline.clone(), &problem, to_beat, &watch, &mut rng).or(best);
        }
        let best = best.ok_or_else(|| {
            let reason = "no small change to this outline was found that gives it a design: allow \
                more time, or use more rows and columns so that its thin parts are two squares wide";
            SolveError::new(SolveErrorKind::OutOfTime, Subject::Board, reason)
        })?;
        let changes =
            best.changed().map(|square| Change { square, added: best.now.has(square) }).collect();
        Ok((Problem { pattern: best.now, ends: problem.ends, ..drawn.clone() }, changes))
    }
}

fn rules_on(outline: &Outline, problem: &Problem) -> Result<Rules, SolveError> {
    Rules::as_stated(&Problem { pattern: outline.now.clone(), ..problem.clone() })
}

/// Refuses a shape that is still in pieces without them.
fn drop_specks(outline: &mut Outline, problem: &Problem) -> Result<(), SolveError> {
    let all = rules_on(outline, problem)?.pieces();
    let (pieces, specks): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|piece| piece.len() >= SMALLEST_PIECE);
    if pieces.is_empty() {
        return Rules::refuse_pieces(&specks);
    }
    specks.into_iter().flatten().for_each(|square| outline.set(square, false));
    Rules::refuse_pieces(&pieces)
}

/// Classical ends are chosen on the shape without its spikes, and then stay where they are.
fn settle_ends(outline: &mut Outline, problem: &Problem) -> Result<Ends, SolveError> {
    let mut smooth = outline.clone();
    if problem.ends == Ends::Classical {
        smooth.open_necks();
    }
    let Some(ends) = rules_on(&smooth, problem)?.ends else { return Ok(problem.ends) };
    outline.ends.extend(ends);
    if problem.ends != Ends::Classical {
        return Ok(problem.ends);
    }
    for end in ends {
        if !outline.now.has(end) {
            outline.set(end, true);
        }
    }
    Ok(Ends::Between(ends.map(|square| End { square, side: None })))
}

/// One try at an outline that has a design, with fewer than `to_beat` squares changed.
fn mend<'a>(
    mut outline: Outline<'a>,
    problem: &Problem,
    to_beat: usize,
    watch: &Watch,
    rng: &mut Rng,
) -> Option<Outline<'a>> {
    let check = &|| watch.check();
    for _ in 0..MOST_GUESSES {
        let rules = rules_on(&outline, problem).ok()?;
        let mut cover = Cover::new(&rules);
        cover.cross_axes(&rules.axes(), &rules, rng);
        cover.fill(&rules.group, rng, check).ok()?;
        balance(&mut outline, &mut cover, watch, rng).ok()?;
        if outline.changed().count() >= to_beat {
            return None;
        }
        let rules = rules_on(&outline, problem).ok()?;
        let stuck = cover.settle(&rules, rng, check).ok()?;
        if cover.to_design().is_some_and(|design| rules.admits(&design)) {
            return Some(outline);
        }
        let guess = outline.changeable_near(rng.choice(stuck)?, rng)?;
        outline.set(guess, !outline.now.has(guess));
    }
    None
}

/// Changes each square whose change leaves fewer sides lacking, the smoothest changes first.
fn balance(
    outline: &mut Outline,
    cover: &mut Cover,
    watch: &Watch,
    rng: &mut Rng,
) -> Result<(), Halt> {
    let group = &watch.rules.group;
    let mut reach = Reach::new(cover);
    let mut lacking = cover.lacking();
    while let Some(square) = lacking.pop() {
        watch.check()?;
        let wanted = cover.lack(square) > 0 && !cover.augment(square, group, true, &mut reach);
        // The lack can move to any square of its colour that was reached. That square can go, or a
        // square of the other colour can come next to it.
        let size = outline.now.size();
        let reached =
            reach.squares.iter().filter(|other| wanted && other.is_dark() == square.is_dark());
        let mut candidates: Vec<Square> = reached
            .flat_map(|&other| {
                let around =
                    Side::ALL.into_iter().filter_map(move |side| size.neighbour(other, side));
                around.filter(|&next| !outline.now.has(next)).chain([other])
            })
            .filter(|&candidate| outline.may_change(candidate))
            .take(CANDIDATES)
            .collect();
        reach.forget(cover);
        rng.shuffle(&mut candidates);
        candidates.sort_by_key(|&candidate| {
            let neighbours = outline.neighbours(candidate).count();
            if outline.now.has(candidate) { neighbours } else { 4 - neighbours }
        });
        for candidate in candidates {
            let (orbit, present) = (outline.orbit(candidate), outline.now.has(candidate));
            let before = cover.total_lack();
            cover.reshape(&orbit, !present, group, &mut reach);
            if cover.total_lack() < before {
                outline.set(candidate, !present);
                lacking = cover.lacking();
                break;
            }
            cover.reshape(&orbit, present, group, &mut reach);
        }
    }
    Ok(())
}
