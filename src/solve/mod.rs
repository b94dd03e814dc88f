//! From a [`Problem`] to designs with a bound.

mod error;
mod problem;

pub use error::{SolveError, SolveErrorKind, Subject};
pub use problem::{End, Goal, Problem};
