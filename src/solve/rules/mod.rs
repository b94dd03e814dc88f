//! A [`Problem`] in the form that the engines take: what each square may hold, checked and
//! narrowed as far as plain reasoning goes.
//!
//! Every goal is turned into a *loss* to make small: the straights, the bends, or the points short
//! of a perfect score. Without a goal every design has loss 0.

mod bounds;
mod ends;
mod narrow;
mod refusals;

use std::ops::RangeInclusive;

use super::{Goal, Problem, SolveError, Subject};
use crate::grid::{Cell, Design, Side, Size, Square, Symmetry, Tile, TileKind, Transform};

/// What is known of one square. The masks have a bit for each side, as [`Tile::bits`] does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rule {
    /// The number of open sides: 2, or 1 at an end, or 0 off the board.
    pub degree: u8,
    pub open: u8,
    pub shut: u8,
}

impl Rule {
    pub const OUTSIDE: Rule = Rule { degree: 0, open: 0, shut: 0 };
    pub const FREE: Rule = Rule { degree: 2, open: 0, shut: 0 };

    pub fn pinned(tile: Tile) -> Rule {
        Rule { degree: tile.bits().count_ones() as u8, open: tile.bits(), shut: !tile.bits() & 15 }
    }

    pub fn allows(self, tile: Tile) -> bool {
        let bits = tile.bits();
        bits.count_ones() as u8 == self.degree && self.open & !bits == 0 && self.shut & bits == 0
    }

    pub fn tiles(self) -> impl Iterator<Item = Tile> + Clone {
        Tile::ALL.into_iter().filter(move |&tile| self.allows(tile))
    }

    /// Whether the side is open, if that is known.
    pub fn side(self, side: Side) -> Option<bool> {
        ((self.open | self.shut) & side.bit() != 0).then_some(self.open & side.bit() != 0)
    }

    pub fn with_side(self, side: Side, open: bool) -> Rule {
        if open {
            Rule { open: self.open | side.bit(), ..self }
        } else {
            Rule { shut: self.shut | side.bit(), ..self }
        }
    }
}

/// The joint between a square and its neighbour.
pub type Edge = (Square, Side);

/// Edges that a symmetry lays on themselves, and how many of them every design uses.
pub struct Axis {
    pub edges: Vec<Edge>,
    pub crossings: usize,
}

#[derive(Debug, Clone)]
pub struct Rules {
    pub size: Size,
    rules: Vec<Rule>,
    pub ends: Option<[Square; 2]>,
    /// The transforms that must leave a design as it is, the identity first.
    pub group: Vec<Transform>,
    pub bends: Option<RangeInclusive<usize>>,
    pub goal: Option<Goal>,
}

impl Rules {
    /// Checks a problem, and refuses what plainly cannot exist.
    pub fn new(problem: &Problem) -> Result<Rules, SolveError> {
        let mut rules = Rules::as_stated(problem)?;
        rules.refuse_shape()?;
        rules.refuse_symmetry(&problem.symmetries)?;
        rules.refuse_turns(&problem.symmetries)?;
        rules.narrow(problem)?;
        rules.refuse_bends()?;
        Ok(rules)
    }

    /// The problem as it was given, whether or not a design can exist.
    pub fn as_stated(problem: &Problem) -> Result<Rules, SolveError> {
        let pattern = &problem.pattern;
        let size = pattern.size();
        check_sense(problem)?;
        let rule = |square| match pattern.cell(square) {
            Cell::Outside => Rule::OUTSIDE,
            Cell::Free => Rule::FREE,
            Cell::Pinned(tile) => Rule::pinned(tile),
        };
        let mut rules: Vec<Rule> = size.squares().map(rule).collect();
        let ends = ends::resolve(problem)?;
        for end in ends.iter().flatten() {
            let rule = &mut rules[size.index(end.square)];
            *rule =
                end.side.map_or(Rule { degree: 1, ..*rule }, |side| Rule::pinned(Tile::end(side)));
        }
        if !size.is_square() && problem.symmetries.contains(&Symmetry::QuarterTurn) {
            let reason = format!(
                "a {size} board is not the same after a quarter turn: \
                 make it square, or ask for half-turn"
            );
            return Err(SolveError::impossible(Subject::Symmetry, reason));
        }
        Ok(Rules {
            size,
            rules,
            ends: ends.map(|ends| ends.map(|end| end.square)),
            group: Transform::group(problem.symmetries.iter().map(|s| s.transform())),
            bends: problem.bends.clone(),
            goal: problem.goal.clone(),
        })
    }

    pub fn with_goal(&self, goal: Goal) -> Rules {
        Rules { goal: Some(goal), ..self.clone() }
    }

    /// The same rules, with the symmetries that the goal rewards forced. They are not checked.
    pub fn ideal(&self) -> Rules {
        Rules { group: self.goal_group(), ..self.clone() }
    }

    pub fn rule(&self, square: Square) -> Rule {
        self.rules[self.size.index(square)]
    }

    pub fn has(&self, square: Square) -> bool {
        self.rule(square).degree > 0
    }

    /// The squares of the board, in reading order.
    pub fn squares(&self) -> impl Iterator<Item = Square> + Clone {
        self.size.squares().filter(|&square| self.has(square))
    }

    /// Each edge between two squares of the board once, with the square that it leads to.
    pub fn edges(&self) -> impl Iterator<Item = (Edge, Square)> {
        let onward = self.squares().flat_map(|s| [(s, Side::Right), (s, Side::Down)]);
        onward.filter_map(|edge @ (square, side)| Some((edge, self.neighbour(square, side)?)))
    }

    /// The square across `side`, if it is part of the board.
    pub fn neighbour(&self, square: Square, side: Side) -> Option<Square> {
        self.size.neighbour(square, side).filter(|&next| self.has(next))
    }

    /// The forced symmetries together with those that the goal rewards.
    pub fn goal_group(&self) -> Vec<Transform> {
        let scores = self.goal.iter().flat_map(Goal::scores);
        let rewarded = scores.map(|score| score.symmetry().transform());
        Transform::group(self.group.iter().copied().chain(rewarded))
    }

    /// Whether a design of this size is an answer to the problem.
    pub fn admits(&self, design: &Design) -> bool {
        let fits = |square| match design.tile(square) {
            Some(tile) => {
                let matches =
                    |t: &Transform| design.tile(t.square(self.size, square)) == Some(t.tile(tile));
                self.rule(square).allows(tile) && self.group[1..].iter().all(matches)
            }
            None => !self.has(square),
        };
        self.size.squares().all(fits)
            && self.bends.as_ref().is_none_or(|range| range.contains(&design.bends()))
    }

    pub fn loss(&self, design: &Design) -> usize {
        self.goal.as_ref().map_or(0, |goal| self.mirror_loss(goal, goal.objective(design)))
    }

    /// Whether a goal of bends loses one for this tile.
    pub fn loses_on(&self, tile: Tile) -> bool {
        match self.goal {
            Some(Goal::FewestBends) => tile.is_bend(),
            Some(Goal::MostBends) => tile.kind() == TileKind::Straight,
            _ => false,
        }
    }

    /// The bends or the score of a design with this loss; none without a goal.
    pub fn objective(&self, loss: usize) -> Option<usize> {
        self.goal.as_ref().map(|goal| self.mirror_loss(goal, loss))
    }

    /// Turns an objective into its loss, and a loss into its objective.
    fn mirror_loss(&self, goal: &Goal, value: usize) -> usize {
        match goal {
            Goal::FewestBends => value,
            Goal::MostBends => self.inner_squares().saturating_sub(value),
            Goal::NearSymmetry(_) => {
                (goal.scores().count() * self.squares().count()).saturating_sub(value)
            }
        }
    }

    /// The number of squares that are not ends.
    fn inner_squares(&self) -> usize {
        self.rules.iter().filter(|rule| rule.degree == 2).count()
    }

    /// The one design that stands for all those turns and mirror images of `design` that answer
    /// the problem: the best of them, and among equals the first in text order.
    pub fn representative(&self, design: &Design) -> Design {
        let images = Transform::all_for(self.size).into_iter().map(|t| design.transformed(t));
        let answers = images.filter(|image| self.admits(image));
        let best = answers.min_by_key(|image| (self.loss(image), image.to_string()));
        best.expect("the design is one of its own images")
    }
}

fn check_sense(problem: &Problem) -> Result<(), SolveError> {
    let size = problem.pattern.size();
    if problem.pattern.squares().next().is_none() {
        let reason = "the board has no squares: every one is left out";
        return Err(SolveError::invalid(Subject::Board, reason));
    }
    if let Some(range) = problem.bends.as_ref().filter(|range| range.is_empty()) {
        let (high, low) = (range.start(), range.end());
        let reason = format!("no number of bends is in {high}..{low}: write {low}..{high}");
        return Err(SolveError::invalid(Subject::Bends, reason));
    }
    let Some(goal @ Goal::NearSymmetry(scores)) = &problem.goal else { return Ok(()) };
    if scores.is_empty() {
        return Err(SolveError::invalid(
            Subject::Goal,
            "name at least one of the scores h, v and r",
        ));
    }
    if goal.scores().any(|score| !score.symmetry().transform().fits(size)) {
        let reason = format!("the score r needs a square board, and this is {size}: use h and v");
        return Err(SolveError::invalid(Subject::Goal, reason));
    }
    Ok(())
}
