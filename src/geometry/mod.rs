//! From a design to shapes: dimensions, the channel's outline, sheets and meshes.

pub mod print;
mod spec;

pub use spec::{BuildError, BuildSpec, Colour, Extent, LayerColours};
