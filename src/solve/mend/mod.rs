//! Changing as few edge squares of a drawn shape as it takes for a design to exist.
//!
//! Necks one square wide are cut or widened first. What remains is mostly a matter of matching: a
//! cover leaves some sides lacking, and a square that is well chosen takes two of them away. Where
//! the loops of a full cover will not join, a square nearby changes and the matching is mended
//! again. The result is the smallest of several such tries; it is not proved to be the least.

mod outline;

use fastrand::Rng;

use self::outline::Outline;
use super::cover::{Cover, Reach};
use super::problem::Ends;
use super::rules::Rules;
use super::{End, Problem, SolveError, SolveErrorKind, Subject};
use crate::grid::{Side, Square, Transform};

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

impl Problem {
    /// The problem on the nearest outline that has a design, and the squares that differ. The goal
    /// and the number of bends play no part.
    pub(crate) fn mend_outline(&self) -> Result<(Problem, Vec<Change>), SolveError> {
        let stated = Rules::as_stated(self)?;
        let mut outline = Outline::new(&self.pattern, &stated.group);
        let mut problem =
            Problem { pattern: outline.now.clone(), bends: None, goal: None, ..self.clone() };
        let (mut pieces, specks): (Vec<_>, Vec<_>) = Rules::as_stated(&problem)?
            .pieces()
            .into_iter()
            .partition(|piece| piece.len() >= SMALLEST_PIECE);
        if pieces.is_empty() {
            pieces = specks;
        } else {
            specks.into_iter().flatten().for_each(|square| outline.set(square, false));
        }
        Rules::refuse_pieces(&pieces)?;

        // Classical ends are chosen on the shape without its spikes, and then stay where they are.
        if problem.ends == Ends::Classical {
            let mut smooth = outline.clone();
            smooth.open_necks();
            problem.pattern = smooth.now;
            if let Some(ends) = Rules::as_stated(&problem)?.ends {
                problem.ends = Ends::Between(ends.map(|square| End { square, side: None }));
                ends.into_iter().for_each(|end| outline.set(end, true));
            }
        }
        problem.pattern = outline.now.clone();
        outline.ends.extend(Rules::as_stated(&problem)?.ends.into_iter().flatten());
        outline.open_necks();

        let mut rng = Rng::with_seed(0);
        let tries = (SQUARES_FOR_TRIES / stated.size.area()).clamp(*TRIES.start(), *TRIES.end());
        let unavoidable = outline.changed().count();
        let mut best: Option<(usize, Outline)> = None;
        for _ in 0..tries {
            let most = best.as_ref().map_or(usize::MAX, |&(changes, _)| changes - 1);
            if let Some(mended) = mend(outline.clone(), &problem, most, &mut rng) {
                let changes = mended.changed().count();
                best = Some((changes, mended));
                if changes <= unavoidable {
                    break;
                }
            }
        }
        let Some((_, best)) = best else {
            return Err(Rules::new(&problem).err().unwrap_or_else(given_up));
        };
        let changes =
            best.changed().map(|square| Change { square, added: best.now.has(square) }).collect();
        Ok((Problem { pattern: best.now, ends: problem.ends, ..self.clone() }, changes))
    }
}

fn given_up() -> SolveError {
    let reason = "no small change to this outline was found that gives it a design: \
        use more rows and columns, so that its thin parts are at least two squares wide";
    SolveError::new(SolveErrorKind::OutOfTime, Subject::Board, reason)
}

/// One try at an outline that has a design, with at most `most` squares changed.
fn mend<'a>(
    mut outline: Outline<'a>,
    problem: &Problem,
    most: usize,
    rng: &mut Rng,
) -> Option<Outline<'a>> {
    let rules_of = |outline: &Outline| {
        Rules::as_stated(&Problem { pattern: outline.now.clone(), ..problem.clone() }).ok()
    };
    for _ in 0..MOST_GUESSES {
        let rules = rules_of(&outline)?;
        let mut cover = Cover::new(&rules);
        cover.cross_axes(&rules.axes(), &rules, rng);
        cover.fill(&rules.group, rng, &|| Ok(())).ok()?;
        balance(&mut outline, &mut cover, &rules.group, rng);
        if outline.changed().count() > most {
            return None;
        }
        let rules = rules_of(&outline)?;
        let stuck = cover.settle(&rules, rng, &|| Ok(())).ok()?;
        if cover.to_design().is_some_and(|design| rules.admits(&design)) {
            return Some(outline);
        }
        let trouble = rng.choice(stuck)?;
        let radii = std::iter::successors(Some(rng.usize(1..=2)), |radius| Some(2 * radius));
        let guess = radii
            .take_while(|&radius| radius < 2 * rules.size.rows().max(rules.size.cols()))
            .find_map(|radius| {
                let near = rules
                    .size
                    .squares_near(trouble, radius)
                    .filter(|&square| outline.may_change(square));
                rng.choice(near.collect::<Vec<_>>())
            })?;
        outline.set(guess, !outline.now.has(guess));
    }
    None
}

/// Changes each square whose change leaves fewer sides lacking, the smoothest changes first.
fn balance(outline: &mut Outline, cover: &mut Cover, group: &[Transform], rng: &mut Rng) {
    let mut reach = Reach::new(cover);
    let mut lacking = cover.lacking();
    while let Some(square) = lacking.pop() {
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
}
