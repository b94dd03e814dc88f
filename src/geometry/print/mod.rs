//! The printed parts: tiles, the plates that they are printed on, the solid board and the tray.
//!
//! [`TileShape`] settles the tile's dimensions and builds its meshes. Every part lies as it should
//! be printed, on z = 0, and needs no supports.

mod cuts;
mod groove;
mod mesh;
mod plate;
mod relief;
mod shape;
#[cfg(test)]
mod tests;
mod tile;
mod triangulate;

pub use mesh::{Filament, Mesh};
pub use plate::{Plate, PlateGrid};
pub use relief::Relief;
pub use shape::TileShape;
