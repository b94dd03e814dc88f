//! A start for a goal of bends: bands that hardly cross into each other.
//!
//! Designs with very many or very few bends have an order that runs the length of the board, and no
//! number of small windows brings that about. A band with few ways in and out is cheap to sweep
//! however long it is, and comes out with that order whatever its shape and pins.

use fastrand::Rng;

use crate::grid::{Size, Square};
use crate::solve::rules::Rules;

pub struct Bands {
    /// For each square, a number that it shares with the rest of its band, but not with its images:
    /// the band times the size of the group, plus which image this is.
    pub zones: Vec<u16>,
    /// The squares of each band along its length, without their images.
    pub squares: Vec<Vec<Square>>,
}

/// The thickest band that a board of this many squares has the time for.
pub fn thickness(squares: usize) -> usize {
    match squares {
        ..=20_000 => 8,
        ..=200_000 => 6,
        _ => 4,
    }
}

impl Bands {
    /// Bands of an even thickness up to `thickest`, along the rows or the columns.
    pub fn new(rules: &Rules, thickest: usize, rng: &mut Rng) -> Bands {
        let size = rules.size;
        let upright = rng.bool();
        let line_and_place = |s: Square| if upright { (s.col, s.row) } else { (s.row, s.col) };
        let mut band_of = Vec::new();
        for band in 0.. {
            let thickness = thickest - 2 * usize::from(thickest > 2 && rng.usize(..4) == 0);
            band_of.extend(std::iter::repeat_n(band, thickness));
            if band_of.len() >= Size::MAX_SIDE {
                break;
            }
        }
        let first_line = rules.squares().map(|s| line_and_place(s).0).min().unwrap_or(0);
        let mut bands =
            Bands { zones: vec![0; size.area()], squares: vec![Vec::new(); band_of.len()] };
        for square in rules.squares() {
            // The image in the first half or quarter of the board leads its orbit.
            let images = rules.group.iter().map(|t| t.square(size, square)).enumerate();
            let (copy, leader) = images
                .min_by_key(|&(_, image)| {
                    let (line, place) = line_and_place(image);
                    let (lines, places) =
                        line_and_place(Square { row: size.rows(), col: size.cols() });
                    (2 * line >= lines, 2 * place >= places, line, place)
                })
                .expect("a group has the identity");
            let band = band_of[line_and_place(leader).0 - first_line];
            bands.zones[size.index(square)] = (band * rules.group.len() + copy) as u16;
            if copy == 0 {
                bands.squares[band].push(square);
            }
        }
        bands.squares.retain(|band| !band.is_empty());
        for band in &mut bands.squares {
            band.sort_by_key(|&square| (line_and_place(square).1, line_and_place(square).0));
        }
        bands
    }
}
