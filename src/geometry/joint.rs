//! The shapes by which pieces lock together. Both pieces get the same line, so they fit with no gap.

use super::contour::towards;
use super::lattice::Edge;
use super::{Board, Point};
use crate::grid::Side;

/// Half the widest head that a dovetail needs, however large the squares are.
const LARGEST_HEAD: f64 = 8.0;

/// A dovetail's depth, as a share of half its head.
const DEPTH: f64 = 0.9;

/// The four corners of a dovetail on a cut that passes `middle` heading `along`.
fn dovetail(middle: Point, along: Point, pointing: Point, half_head: f64) -> [Point; 4] {
    let (head, neck) = (along.scale(half_head), along.scale(0.65 * half_head));
    let tip = middle + pointing.scale(DEPTH * half_head);
    [middle - neck, tip - head, tip + head, middle + neck]
}

impl Board {
    /// Half the head of a dovetail in the floor. A thin rim may leave less than a whole square.
    pub(super) fn floor_head(&self) -> f64 {
        let border = self.border();
        (0.45 * (self.pitch / 2.0 + border.x.min(border.y).min(0.0))).min(LARGEST_HEAD)
    }

    /// The dovetail on one edge of a seam in the floor. All point right or down.
    pub(super) fn floor_dovetail(&self, edge: Edge) -> [Point; 4] {
        let upright = matches!(edge.heading, Side::Up | Side::Down);
        let pointing = towards(if upright { Side::Right } else { Side::Down });
        dovetail(edge.middle(self), towards(edge.heading), pointing, self.floor_head())
    }
}
