//! The printed parts.
