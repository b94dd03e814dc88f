//! The turns and mirrors of a board.

use std::fmt;
use std::str::FromStr;

use super::{Side, Size, SpellingError, Square, Tile};

/// A symmetry that a design can be made to have.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Symmetry {
    /// The top and bottom halves mirror each other.
    Horizontal,
    /// The left and right halves mirror each other.
    Vertical,
    /// The design is the same upside down.
    HalfTurn,
    /// The design is the same after a quarter turn.
    QuarterTurn,
}

impl Symmetry {
    pub(crate) const ALL: [Symmetry; 4] =
        [Symmetry::Horizontal, Symmetry::Vertical, Symmetry::HalfTurn, Symmetry::QuarterTurn];

    fn name(self) -> &'static str {
        ["horizontal", "vertical", "half-turn", "quarter-turn"][self as usize]
    }

    pub(crate) fn transform(self) -> Transform {
        let (transpose, flip_rows, flip_cols) = match self {
            Symmetry::Horizontal => (false, true, false),
            Symmetry::Vertical => (false, false, true),
            Symmetry::HalfTurn => (false, true, true),
            Symmetry::QuarterTurn => (true, false, true),
        };
        Transform { transpose, flip_rows, flip_cols }
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Symmetry {
    type Err = SpellingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let name = text.trim().to_lowercase().replace(['_', ' '], "-");
        Symmetry::ALL.into_iter().find(|symmetry| symmetry.name() == name).ok_or_else(|| {
            SpellingError(format!(
                "{text:?} is not a symmetry: write horizontal, vertical, half-turn or quarter-turn"
            ))
        })
    }
}

/// One of the eight ways to turn or mirror a board: swap rows with columns, then reverse either.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transform {
    transpose: bool,
    flip_rows: bool,
    flip_cols: bool,
}

impl Transform {
    pub const IDENTITY: Transform =
        Transform { transpose: false, flip_rows: false, flip_cols: false };

    /// Every product of the generators, the identity first.
    pub fn group(generators: impl IntoIterator<Item = Transform>) -> Vec<Transform> {
        let generators: Vec<Transform> = generators.into_iter().collect();
        let mut group = vec![Transform::IDENTITY];
        let mut next = 0;
        while let Some(&known) = group.get(next) {
            for &generator in &generators {
                let product = known.then(generator);
                if !group.contains(&product) {
                    group.push(product);
                }
            }
            next += 1;
        }
        group
    }

    /// The transforms that lay a board of this size on itself: eight if it is square, else four.
    pub fn all_for(size: Size) -> Vec<Transform> {
        let all = Symmetry::ALL.into_iter().map(Symmetry::transform);
        Transform::group(all.filter(|transform| transform.fits(size)))
    }

    /// Whether a board of this size has the same size afterwards.
    pub fn fits(self, size: Size) -> bool {
        !self.transpose || size.is_square()
    }

    /// Whether this is a mirror, and not a turn.
    pub fn is_mirror(self) -> bool {
        self.transpose ^ self.flip_rows ^ self.flip_cols
    }

    /// This transform followed by `next`.
    pub fn then(self, next: Transform) -> Transform {
        let (rows, cols) = if next.transpose {
            (self.flip_cols, self.flip_rows)
        } else {
            (self.flip_rows, self.flip_cols)
        };
        Transform {
            transpose: self.transpose ^ next.transpose,
            flip_rows: rows ^ next.flip_rows,
            flip_cols: cols ^ next.flip_cols,
        }
    }

    /// Where `square` goes on a board that this transform [`fits`](Transform::fits).
    pub fn square(self, size: Size, square: Square) -> Square {
        let Square { row, col } = square;
        let (row, col) = if self.transpose { (col, row) } else { (row, col) };
        Square {
            row: if self.flip_rows { size.rows() - 1 - row } else { row },
            col: if self.flip_cols { size.cols() - 1 - col } else { col },
        }
    }

    pub fn side(self, side: Side) -> Side {
        let side = if self.transpose { Side::ALL[3 - side as usize] } else { side };
        let flipped = match side {
            Side::Up | Side::Down => self.flip_rows,
            Side::Left | Side::Right => self.flip_cols,
        };
        if flipped { side.opposite() } else { side }
    }

    pub fn tile(self, tile: Tile) -> Tile {
        let bits = tile.sides().fold(0, |bits, side| bits | self.side(side).bit());
        Tile::from_bits(bits).expect("a transform keeps the number of open sides")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quarter_turn_is_clockwise() {
        let turn = Symmetry::QuarterTurn.transform();
        assert_eq!(turn.side(Side::Up), Side::Right);
        let corner = turn.square(Size::new(3, 3).unwrap(), Square { row: 0, col: 0 });
        assert_eq!(corner, Square { row: 0, col: 2 });
        assert_eq!(turn.then(turn), Symmetry::HalfTurn.transform());
    }

    #[test]
    fn products_move_squares_and_sides_alike() {
        let size = Size::new(5, 5).unwrap();
        let square = Square { row: 1, col: 2 };
        let all = Transform::all_for(size);
        assert_eq!(all.len(), 8);
        for &a in &all {
            for &b in &all {
                assert_eq!(a.then(b).square(size, square), b.square(size, a.square(size, square)));
            }
            for side in Side::ALL {
                let moved = size.neighbour(square, side).map(|next| a.square(size, next));
                assert_eq!(moved, size.neighbour(a.square(size, square), a.side(side)));
            }
        }
    }
}
