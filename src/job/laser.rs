//! The laser stage.
