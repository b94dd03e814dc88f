//! How near a design comes to a symmetry, counted in squares as the paper does.

use std::fmt;
use std::str::FromStr;

use super::{Design, Pattern, SpellingError, Square, Symmetry, Transform};

/// A count of the squares whose images under a symmetry all hold the matching tile.
///
/// An end never scores, nor does a square that is compared with an end or with a missing square.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Score {
    /// `h`: the top half against the bottom half.
    Horizontal,
    /// `v`: the left half against the right half.
    Vertical,
    /// `r`: the four quarter turns against each other. Only a square board has it.
    Rotational,
}

impl Score {
    pub(crate) const ALL: [Score; 3] = [Score::Horizontal, Score::Vertical, Score::Rotational];

    /// The symmetry that a perfect score would be.
    pub(crate) fn symmetry(self) -> Symmetry {
        [Symmetry::Horizontal, Symmetry::Vertical, Symmetry::QuarterTurn][self as usize]
    }

    /// The transforms that take a square to those that it is compared with.
    pub(crate) fn others(self) -> impl Iterator<Item = Transform> {
        let step = self.symmetry().transform();
        std::iter::successors(Some(step), move |power| Some(power.then(step)))
            .take_while(|&power| power != Transform::IDENTITY)
    }
}

impl Design {
    /// The number of squares that score; none for [`Score::Rotational`] unless the board is square.
    pub fn score(&self, score: Score) -> Option<usize> {
        let scoring = self.tiles().filter(|&(square, _)| self.scores_at(score, square));
        score.symmetry().transform().fits(self.size()).then(|| scoring.count())
    }

    pub(crate) fn scores_at(&self, score: Score, square: Square) -> bool {
        self.pattern().scores_at(score, square)
    }
}

impl Pattern {
    /// Whether the square scores, by the tiles that are pinned.
    pub(crate) fn scores_at(&self, score: Score, square: Square) -> bool {
        let size = self.size();
        let Some(tile) = self.cell(square).tile().filter(|tile| !tile.is_end()) else {
            return false;
        };
        score
            .others()
            .all(|t| t.fits(size) && self.cell(t.square(size, square)).tile() == Some(t.tile(tile)))
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["h", "v", "r"][*self as usize])
    }
}

impl FromStr for Score {
    type Err = SpellingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match (text.trim().to_lowercase().as_str(), text.parse()) {
            ("h", _) | (_, Ok(Symmetry::Horizontal)) => Ok(Score::Horizontal),
            ("v", _) | (_, Ok(Symmetry::Vertical)) => Ok(Score::Vertical),
            ("r" | "rotational", _) | (_, Ok(Symmetry::QuarterTurn)) => Ok(Score::Rotational),
            _ => Err(SpellingError(format!(
                "{text:?} is not a score: write h (horizontal), v (vertical) or r (quarter-turn)"
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_on_the_axis_scores_if_its_tile_is_its_own_image() {
        let design: Design = "┌──┐\n│┌┐│\n└┘└┘".parse().unwrap();
        assert_eq!(Score::ALL.map(|score| design.score(score)), [Some(6), Some(12), None]);
    }
}
