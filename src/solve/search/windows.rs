//! Where to look next: random windows within a district.

use std::ops::Range;

use fastrand::Rng;

use crate::grid::Square;
use crate::solve::rules::Rules;

/// A district is at most this many squares each way.
const DISTRICT: usize = 128;

#[derive(Clone)]
pub struct Rectangle {
    rows: Range<usize>,
    cols: Range<usize>,
}

impl Rectangle {
    /// A part of the board, or all of a small one, that has some squares.
    pub fn district(rules: &Rules, rng: &mut Rng) -> Rectangle {
        let board = Rectangle { rows: 0..rules.size.rows(), cols: 0..rules.size.cols() };
        board.part(rules, DISTRICT, DISTRICT, rng)
    }

    /// A window: mostly a small block, and sometimes a long strip, which can move a pair of bends
    /// or straights that lie far apart.
    pub fn window(&self, rules: &Rules, rng: &mut Rng) -> Rectangle {
        let (thick, long) = match rng.usize(..4) {
            0 => (rng.usize(3..=6), rng.usize(12..=DISTRICT)),
            _ => (rng.usize(4..=7), rng.usize(5..=12)),
        };
        if rng.bool() {
            self.part(rules, thick, long, rng)
        } else {
            self.part(rules, long, thick, rng)
        }
    }

    /// A part round a random square of the board, pushed inside this rectangle. So parts lie
    /// against an edge more often than anywhere else, which is where designs have most to mend.
    fn part(&self, rules: &Rules, rows: usize, cols: usize, rng: &mut Rng) -> Rectangle {
        let random =
            || Square { row: rng.usize(self.rows.clone()), col: rng.usize(self.cols.clone()) };
        let centre = std::iter::repeat_with(random).find(|&square| rules.has(square));
        let centre = centre.expect("a rectangle holds the square that it was drawn round");
        let span = |within: &Range<usize>, at: usize, length: usize| {
            let length = length.min(within.len());
            let start = at.saturating_sub(length / 2).clamp(within.start, within.end - length);
            start..start + length
        };
        Rectangle {
            rows: span(&self.rows, centre.row, rows),
            cols: span(&self.cols, centre.col, cols),
        }
    }

    pub fn area(&self) -> usize {
        self.rows.len() * self.cols.len()
    }

    /// The squares along the longer side, so that the frontier spans the shorter.
    pub fn squares(&self) -> Vec<Square> {
        let row = |row| self.cols.clone().map(move |col| Square { row, col });
        let mut squares: Vec<Square> = self.rows.clone().flat_map(row).collect();
        if self.cols.len() > self.rows.len() {
            squares.sort_by_key(|square| square.col);
        }
        squares
    }
}
