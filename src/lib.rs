//! Loops and labyrinths from path-segment tiles, and the files to cut or print them.

mod cli;
mod export;
mod geometry;
mod grid;
mod job;
mod solve;

pub use cli::run;
pub use grid::{Design, Pattern, Score, Size, SpellingError, Symmetry, TextError};
pub use solve::{End, Goal, Problem, SolveError, SolveErrorKind, Subject};
