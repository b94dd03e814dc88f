//! From an empty cover to one loop or path: fill, join, and clear a patch wherever that sticks.

use fastrand::Rng;

use super::Cover;
use crate::grid::{Design, Side, Square, Transform};
use crate::solve::rules::{Axis, Edge, Rules};
use crate::solve::watch::{Halt, Watch};
use crate::solve::{SolveError, Subject};

/// Rounds without a gain before a start is given up. Some obstacles are not local, such as the
/// number of loops round a hole, and only a fresh start changes them.
const PATIENCE: usize = 24;

impl Cover {
    /// A random design that meets every rule but the number of bends, if this start leads to one.
    pub fn into_design(mut self, watch: &Watch, rng: &mut Rng) -> Result<Option<Design>, Halt> {
        let (rules, check) = (watch.rules, &|| watch.check());
        let goal_group = rules.goal_group();
        if goal_group.len() > rules.group.len() {
            // As far as it goes, the cover gets the symmetry that the goal rewards.
            self.cross_axes(&rules.axes(), rules, rng);
            self.fill(&goal_group, rng, check)?;
            self.join(&rules.ideal(), rng);
        }
        let stuck = self.settle(rules, rng, check)?;
        if let Some(square) = stuck.first().filter(|&&s| rules.group.len() == 1 && self.lack(s) > 0)
        {
            let reason = format!(
                "the tiles cannot all fit together, because the part of the board round square \
                 {square} has too many squares of one chessboard colour: change its edge or its pins"
            );
            return Err(Halt::Error(SolveError::impossible(Subject::Board, reason)));
        }
        Ok(self.to_design())
    }

    /// Comes as near as it can to a design under stricter rules, and leaves every edge as free as
    /// it was.
    pub fn settle_as(
        &mut self,
        stricter: &Rules,
        watch: &Watch,
        rng: &mut Rng,
    ) -> Result<(), Halt> {
        let own = self.rules.clone();
        self.settle(stricter, rng, &|| watch.check())?;
        self.rules = own;
        Ok(())
    }

    /// Makes edges between unequal `zones` a last resort.
    pub fn keep_to_zones(&mut self, zones: Vec<u16>) {
        self.zones = zones;
    }

    /// Opens one of the edges at random, with its images.
    pub fn open_one(&mut self, mut edges: Vec<Edge>, group: &[Transform], rng: &mut Rng) {
        edges.retain(|&edge| self.across_free(edge).is_some());
        self.toggle(rng.choice(edges).as_slice(), group);
    }

    /// Works towards one loop or path. Gives the squares where it is stuck: none on success.
    pub fn settle(
        &mut self,
        rules: &Rules,
        rng: &mut Rng,
        check: &dyn Fn() -> Result<(), Halt>,
    ) -> Result<Vec<Square>, Halt> {
        let (group, axes) = (&rules.group, rules.axes());
        let (mut least_trouble, mut idle) = ((true, usize::MAX), 0);
        let mut complete = self.lacking().is_empty();
        loop {
            check()?;
            if !complete {
                self.cross_axes(&axes, rules, rng);
            }
            self.fill(group, rng, check)?;
            let mut stuck = self.lacking();
            complete = stuck.is_empty();
            if complete {
                self.join(rules, rng);
                stuck = self.contacts(rng);
            }
            let trouble = (!complete, stuck.len());
            idle = if trouble < least_trouble { 0 } else { idle + 1 };
            least_trouble = least_trouble.min(trouble);
            // Without symmetry the matching is exact: if it is incomplete, it will stay so.
            if stuck.is_empty() || idle == PATIENCE || (!complete && group.len() == 1) {
                return Ok(stuck);
            }
            // A turned design needs an odd number of loops round the centre.
            let centre = Square { row: self.size.rows() / 2, col: self.size.cols() / 2 };
            for &square in stuck.iter().chain((group.len() > 1).then_some(&centre)) {
                self.clear_round(square, rng.usize(1..=2 + idle / 4), group);
            }
        }
    }

    /// Draws the few edges on which the design crosses each axis, and fixes the rest shut.
    pub fn cross_axes(&mut self, axes: &[Axis], rules: &Rules, rng: &mut Rng) {
        for &edge in axes.iter().flat_map(|axis| &axis.edges) {
            self.fix(edge, rules.rule(edge.0).side(edge.1) == Some(true));
        }
        for axis in axes {
            let mut free = axis.edges.clone();
            free.retain(|&(square, side)| rules.rule(square).side(side).is_none());
            rng.shuffle(&mut free);
            for edge in free {
                if axis.edges.iter().filter(|&&edge| self.is_open(edge)).count() < axis.crossings {
                    self.clear_round(edge.0, 0, &rules.group);
                    if self.lack(edge.0) > 0 {
                        self.images(edge, &rules.group).for_each(|image| self.fix(image, true));
                    }
                }
            }
        }
    }

    fn fix(&mut self, edge @ (square, side): Edge, open: bool) {
        let Some(next) = self.across(edge) else { return };
        self.set(edge, open);
        for (square, side) in [(square, side), (next, side.opposite())] {
            // Only the decision counts here: `open` says which way it went.
            self.rules[self.size.index(square)].shut |= side.bit();
        }
    }

    /// For each piece but the longest, a random square of it that lies next to another piece.
    fn contacts(&self, rng: &mut Rng) -> Vec<Square> {
        let contact = |piece: &Vec<Square>| {
            let touches = |&&square: &&Square| {
                let around = Side::ALL.into_iter().filter_map(|side| self.across((square, side)));
                around.into_iter().any(|next| piece.binary_search(&next).is_err())
            };
            let touching: Vec<&Square> = piece.iter().filter(touches).collect();
            rng.choice(touching).copied().unwrap_or(piece[0])
        };
        self.loops().iter().skip(1).map(contact).collect()
    }

    /// Shuts the free edges of the squares within `radius` of a square, and their images.
    pub fn clear_round(&mut self, centre: Square, radius: usize, group: &[Transform]) {
        for square in self.size.squares_near(centre, radius) {
            for image in
                Side::ALL.map(|side| self.images((square, side), group)).into_iter().flatten()
            {
                if self.across_free(image).is_some() {
                    self.set(image, false);
                }
            }
        }
    }
}
