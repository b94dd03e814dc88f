//! A contact sheet of designs.
