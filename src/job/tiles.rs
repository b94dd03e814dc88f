//! The printer stage.
