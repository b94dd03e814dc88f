//! The walls and the floor, as sheets for the laser.

use super::{Board, BuildError, BuildSpec, Contour, Layer, Point, Sheet};
use crate::grid::Design;

/// One loose piece of a board that was split for the bed.
#[derive(Debug, Clone)]
pub struct Piece {
    /// What is engraved on it: `3` on the walls, `F3` on the floor.
    pub number: String,
    /// Its finished edge and any holes, where they lie on the board.
    pub outlines: Vec<Contour>,
    /// Where its number is, on the board.
    pub place: Point,
}

/// A sheet, and what comes out of it.
#[derive(Debug, Clone)]
pub struct Cutting {
    pub sheet: Sheet,
    /// Whether it was turned a quarter to the left to fit the bed.
    pub turned: bool,
    /// Empty unless the board is split.
    pub pieces: Vec<Piece>,
}

/// Every sheet of a board.
#[derive(Debug, Clone)]
pub struct Parts {
    pub walls: Vec<Cutting>,
    pub floor: Vec<Cutting>,
    pub warnings: Vec<String>,
}

impl Parts {
    pub fn new(design: &Design, board: &Board, spec: &BuildSpec) -> Result<Parts, BuildError> {
        let channel = board.channel_outline(design);
        let outline = board.outline(design);
        let (edge, holes) = outline.split_at(1);
        let mut floor = Sheet::default();
        floor.cut(Layer::CutInner, holes, spec.kerf);
        floor.cut(Layer::CutOuter, edge, spec.kerf);
        let mut walls = floor.clone();
        walls.cut(Layer::CutInner, &channel, spec.kerf);
        floor.add(Layer::Engrave, channel);
        let whole = |sheet| vec![Cutting { sheet, turned: false, pieces: Vec::new() }];
        Ok(Parts { walls: whole(walls), floor: whole(floor), warnings: Vec::new() })
    }
}
