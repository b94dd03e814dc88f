//! A file for each format. No geometry is decided here.

pub mod bill;
pub mod stl;
pub mod threemf;
