//! The bill: what to cut, what to print and how to put it together, as a page and as a table.

mod assembly;
mod counts;
pub mod csv;
pub mod html;

pub use counts::TileCounts;

use crate::geometry::print::{Filament, Relief, TileShape};
use crate::geometry::{Board, Extent};
use crate::grid::Design;

/// Everything that the bill of one design says.
pub struct Bill<'a> {
    pub title: Option<&'a str>,
    pub design: &'a Design,
    pub cutting: Option<Cutting<'a>>,
    pub tile: Option<&'a TileShape>,
    pub printing: &'a [Printing],
}

/// The laser's work.
pub struct Cutting<'a> {
    pub board: &'a Board,
    pub thickness: f64,
    pub sheets: Vec<CutFile<'a>>,
    /// Where the pieces of a split board go, as SVG that holds no user's text.
    pub maps: &'a [String],
}

/// A file for the laser. Lengths are millimetres, for one copy.
pub struct CutFile<'a> {
    pub name: &'a str,
    pub copies: usize,
    pub extent: Extent,
    pub cut_length: f64,
    pub engraved_length: f64,
}

/// The printer's work on one thing: the tiles, the solid board or the tray.
#[derive(Debug, Clone)]
pub struct Printing {
    pub heading: &'static str,
    /// What to do with the parts.
    pub advice: String,
    pub files: Vec<PrintFile>,
    /// The part, if it is in pieces that need a map. They are in the order of the files.
    pub split: Option<Relief>,
}

#[derive(Debug, Clone)]
pub struct PrintFile {
    pub name: String,
    pub contents: String,
    pub copies: usize,
    /// For one copy.
    pub filament: Filament,
}
