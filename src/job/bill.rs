//! The bill stage.
