//! The plain reasons why a design cannot exist. Each is a proof.

use super::{Axis, Edge, Rules};
use crate::grid::{Side, Square, Symmetry, Transform};
use crate::solve::{SolveError, Subject};

/// How many more of the squares are dark than light.
pub fn dark_surplus(squares: impl Iterator<Item = Square>) -> isize {
    squares.map(|square| if square.is_dark() { 1 } else { -1 }).sum()
}

fn refuse_named(named: &[Symmetry], obstacle: Option<String>) -> Result<(), SolveError> {
    let Some(obstacle) = obstacle else { return Ok(()) };
    let names: Vec<String> = named.iter().map(Symmetry::to_string).collect();
    let reason = format!("no design here has {} symmetry: {obstacle}", names.join(" and "));
    Err(SolveError::impossible(Subject::Symmetry, reason))
}

impl Rules {
    /// The parts of the board that share no side, in reading order of their first squares.
    pub fn pieces(&self) -> Vec<Vec<Square>> {
        let mut seen = vec![false; self.size.area()];
        let mut is_new = |square| !std::mem::replace(&mut seen[self.size.index(square)], true);
        let mut pieces = Vec::new();
        for first in self.squares() {
            let mut piece = Vec::from_iter(is_new(first).then_some(first));
            let mut next = 0;
            while let Some(&square) = piece.get(next) {
                let around = Side::ALL.into_iter().filter_map(|side| self.neighbour(square, side));
                piece.extend(around.filter(|&square| is_new(square)));
                next += 1;
            }
            pieces.extend((!piece.is_empty()).then_some(piece));
        }
        pieces
    }

    pub fn refuse_pieces(pieces: &[Vec<Square>]) -> Result<(), SolveError> {
        let [first, second, ..] = pieces else { return Ok(()) };
        let reason = format!(
            "the board falls into {} separate pieces, and no path leads from square {} to \
             square {}: join them by a bridge two squares wide, or keep only one",
            pieces.len(),
            first[0],
            second[0]
        );
        Err(SolveError::impossible(Subject::Board, reason))
    }

    pub(super) fn refuse_shape(&self) -> Result<(), SolveError> {
        Rules::refuse_pieces(&self.pieces())?;
        let count = self.squares().count();
        let surplus = dark_surplus(self.squares());
        let uneven = format!(
            "coloured like a chessboard, the board has {} more squares of one colour than of the \
             other, but a path changes colour at every step: add or leave out edge squares",
            surplus.abs()
        );
        let (subject, reason) = match self.ends {
            None if count % 2 == 1 => (
                Subject::Board,
                format!(
                    "a loop needs an even number of squares, and this board has {count}, which is \
                     odd: make a side even, leave a square out, or ask for a labyrinth"
                ),
            ),
            None if surplus != 0 => (Subject::Board, uneven),
            Some(_) if surplus.abs() > 1 => (Subject::Board, uneven),
            Some([start, end]) if dark_surplus([start, end].into_iter()) != 2 * surplus => {
                let needed = match surplus {
                    0 => "on opposite colours: move one end by one square",
                    1 => "both on the colour of square 1,1, where row plus column is even",
                    _ => "both on the colour of square 1,2, where row plus column is odd",
                };
                let reason = format!(
                    "the ends {start} and {end} have the wrong colours. On a chessboard a path \
                     changes colour at every step, so over {count} squares its ends must be {needed}"
                );
                (Subject::Ends, reason)
            }
            _ => return Ok(()),
        };
        Err(SolveError::impossible(subject, reason))
    }

    /// Refuses a symmetry that the board's layout or its ends rule out.
    pub fn refuse_symmetry(&self, named: &[Symmetry]) -> Result<(), SolveError> {
        refuse_named(named, self.moving_transforms().find_map(|t| self.obstacle_to(t)))
    }

    /// A turn slides a loop along itself, and the colours must come out right.
    pub(super) fn refuse_turns(&self, named: &[Symmetry]) -> Result<(), SolveError> {
        let mut turns = self.moving_transforms().filter(|t| self.ends.is_none() && !t.is_mirror());
        let obstacle = turns.find_map(|turn| {
            let first = self.squares().next()?;
            let slide = self.squares().count() / Transform::group([turn]).len();
            let changes_colour = first.is_dark() != turn.square(self.size, first).is_dark();
            (changes_colour != (slide % 2 == 1)).then(|| {
                format!(
                    "the loop would take {slide} steps from a square to its image, and on a \
                     chessboard that lands on the wrong colour. On a whole board a quarter-turn \
                     needs a side of 2, 6, 10, 14 and so on; a half-turn needs two even sides, or \
                     an odd side and one of those"
                )
            })
        });
        refuse_named(named, obstacle)
    }

    /// The forced transforms that move a square. A mirror along a single row moves none.
    fn moving_transforms(&self) -> impl Iterator<Item = Transform> {
        let moves = |t: &Transform| self.squares().any(|s| t.square(self.size, s) != s);
        self.group[1..].iter().copied().filter(moves)
    }

    fn obstacle_to(&self, transform: Transform) -> Option<String> {
        let image = |square| transform.square(self.size, square);
        if let Some(square) = self.squares().find(|&square| !self.has(image(square))) {
            return Some(format!(
                "square {square} is part of the board, but its image, square {}, is not",
                image(square)
            ));
        }
        if let Some([start, end]) = self.ends
            && (image(start) != end || image(end) != start)
        {
            return Some(
                if self.moving_transforms().count() > 1
                    && self.size.rows().min(self.size.cols()) > 1
                {
                    "a labyrinth can only have one mirror, or a half-turn. Ask for near symmetry instead".into()
                } else {
                    format!(
                        "the ends must be each other's images, and square {start} goes to square {}, \
                     not {end}. Give such a start and end, or ask for near symmetry instead",
                        image(start)
                    )
                },
            );
        }
        if self.axis(transform).is_none() {
            return Some(
                match (transform.is_mirror(), self.ends) {
                    (true, None) => {
                        "a mirrored loop meets the mirror line exactly twice, which this \
                    board does not allow. An even side puts the line between the squares"
                    }
                    (true, Some(_)) => {
                        "a mirrored labyrinth meets the mirror line exactly once, which \
                    this board does not allow. An even side puts the line between the squares"
                    }
                    (false, None) => {
                        "a loop that turns into itself cannot pass through the centre \
                    square. Leave that square out"
                    }
                    (false, Some(_)) => {
                        "the middle of the path must lie at the centre of the board, \
                    which needs an odd side and the centre left in"
                    }
                }
                .into(),
            );
        }
        None
    }

    /// The axes that forced symmetries have between squares.
    pub fn axes(&self) -> Vec<Axis> {
        let axes = self.moving_transforms().filter_map(|transform| self.axis(transform));
        axes.filter(|axis| !axis.edges.is_empty()).collect()
    }

    /// A symmetry reverses a labyrinth, so exactly one point of it stays put. A mirror reverses a
    /// loop, so two do; a turn slides it along, so none does. Gives nothing if that cannot be.
    fn axis(&self, transform: Transform) -> Option<Axis> {
        let image = |square| transform.square(self.size, square);
        let fixed_points: usize = match self.ends {
            Some(_) => 1,
            None if transform.is_mirror() => 2,
            None => 0,
        };
        let crossings =
            fixed_points.checked_sub(self.squares().filter(|&s| image(s) == s).count())?;
        let reversed = self.edges().filter(|&((a, _), b)| image(a) == b && image(b) == a);
        let edges: Vec<Edge> = reversed.map(|(edge, _)| edge).collect();
        (crossings <= edges.len()).then_some(Axis { edges, crossings })
    }

    pub(super) fn refuse_bends(&self) -> Result<(), SolveError> {
        let Some(range) = &self.bends else { return Ok(()) };
        let (&low, &high) = (range.start(), range.end());
        let (fewest, most) = (self.fewest_bends(), self.most_bends());
        let reason = if low > most {
            format!("no design here can have more than {most} bends: ask for fewer, or for max")
        } else if high < fewest {
            format!("no design here can have fewer than {fewest} bends: ask for more, or for min")
        } else if self.bends_from(low) > high {
            let rule = match (self.ends, self.group.len()) {
                (None, 1) => "a loop has an even number of bends, never an odd one",
                (None, 2) => {
                    "a symmetric loop has an even number of bends in each half, so they come in fours"
                }
                (None, _) => {
                    "with four like quarters, a loop has an even number of bends out of 4, 12, 20, 28 and so on"
                }
                (Some(_), _) if low % 2 == 1 => "with these ends the number of bends is even",
                (Some(_), _) => "with these ends the number of bends is odd",
            };
            format!("{rule}: ask for {} or {}", self.bends_up_to(low), self.bends_from(high))
        } else {
            return Ok(());
        };
        Err(SolveError::impossible(Subject::Bends, reason))
    }
}
