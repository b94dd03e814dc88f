//! Settings, and the stages run in order, for the command line and the studio alike.

mod bill;
mod files;
mod laser;
mod tiles;
