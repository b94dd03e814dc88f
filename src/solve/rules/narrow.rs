//! Following the pins and the edge of the board to what they force.

use super::{Rule, Rules};
use crate::grid::{Side, Square};
use crate::solve::{Problem, SolveError, Subject};

impl Rules {
    /// Makes neighbours agree on every side that is known, and images too.
    pub(super) fn narrow(&mut self, problem: &Problem) -> Result<(), SolveError> {
        for square in self.size.squares() {
            for side in Side::ALL {
                if !self.has(square) || self.neighbour(square, side).is_none() {
                    self.rules[self.size.index(square)].shut |= side.bit();
                }
            }
        }
        // First without the symmetry, so that the refusal blames it only when it is at fault.
        let stuck = match self.spread(1) {
            Ok(()) => self.spread(self.group.len()).map_err(|square| (square, true)),
            Err(square) => Err((square, false)),
        };
        if let Err((square, symmetric)) = stuck {
            return Err(self.contradiction(problem, square, symmetric));
        }
        match self.closed_too_soon() {
            None => Ok(()),
            Some(square) => {
                let (subject, cause) = self.suspect(problem);
                let reason = format!(
                    "the path through square {square} is forced to close before it has reached \
                     every square: change {cause} there"
                );
                Err(SolveError::impossible(subject, reason))
            }
        }
    }

    /// Spreads what is known under the first `transforms` of the group, or gives a square that is
    /// left with no tile.
    fn spread(&mut self, transforms: usize) -> Result<(), Square> {
        let mut pending: Vec<Square> =
            self.squares().filter(|&square| self.rule(square) != Rule::FREE).collect();
        while let Some(square) = pending.pop() {
            let tiles = self.rule(square).tiles();
            for side in Side::ALL {
                let open = tiles.clone().next().ok_or(square)?.opens(side);
                if tiles.clone().any(|tile| tile.opens(side) != open) {
                    continue;
                }
                let across = self.neighbour(square, side).map(|next| (next, side.opposite()));
                let images = self.group[..transforms]
                    .iter()
                    .map(|t| (t.square(self.size, square), t.side(side)));
                for (square, side) in images.chain(across) {
                    let rule = &mut self.rules[self.size.index(square)];
                    if rule.with_side(side, open) != *rule {
                        *rule = rule.with_side(side, open);
                        pending.push(square);
                    }
                }
            }
        }
        Ok(())
    }

    fn contradiction(&self, problem: &Problem, square: Square, symmetric: bool) -> SolveError {
        let (subject, cause) = self.suspect(problem);
        if symmetric {
            let reason = format!(
                "the symmetry contradicts {cause}: together they leave no tile that fits square \
                 {square}. Change {cause} near it or its images, or drop the symmetry"
            );
            return SolveError::impossible(Subject::Symmetry, reason);
        }
        let reason = format!(
            "no tile fits square {square}, because the squares round it contradict each other or \
             leave it a dead end: change {cause} there"
        );
        SolveError::impossible(subject, reason)
    }

    /// What the user gave that can force a tile, and its name in a sentence.
    fn suspect(&self, problem: &Problem) -> (Subject, &'static str) {
        let pattern = &problem.pattern;
        if pattern.squares().any(|square| pattern.cell(square).tile().is_some()) {
            (Subject::Pins, "the pinned tiles")
        } else if self.ends.is_some() {
            (Subject::Ends, "the ends or the board")
        } else {
            (Subject::Board, "the board's shape")
        }
    }

    /// A square on a forced loop, or a forced path from end to end, that misses other squares.
    fn closed_too_soon(&self) -> Option<Square> {
        let count = self.squares().count();
        let mut seen = vec![false; self.size.area()];
        self.squares().find(|&first| {
            let (mut reached, mut closed) = (0, true);
            let mut pending = Vec::from_iter((self.rule(first).open != 0).then_some(first));
            while let Some(square) = pending.pop() {
                if !std::mem::replace(&mut seen[self.size.index(square)], true) {
                    let rule = self.rule(square);
                    let open = Side::ALL.into_iter().filter(|&side| rule.side(side) == Some(true));
                    pending.extend(open.filter_map(|side| self.neighbour(square, side)));
                    closed &= rule.open.count_ones() as u8 == rule.degree;
                    reached += 1;
                }
            }
            closed && (1..count).contains(&reached)
        })
    }
}
