//! Lengths in messages. A limit is rounded to its safe side, so that it works when typed back.

/// To the nearest hundredth, with no trailing zeros.
pub fn mm(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

pub(super) fn at_most(limit: f64) -> f64 {
    (limit * 100.0 + 1e-9).floor() / 100.0
}

pub(super) fn at_least(limit: f64) -> f64 {
    (limit * 100.0 - 1e-9).ceil() / 100.0
}

/// Whether `length` is under `limit` by more than a rounding error.
pub(super) fn short_of(length: f64, limit: f64) -> bool {
    length < limit - 1e-7
}
