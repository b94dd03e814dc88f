//! Why a problem gave no design.

/// The part of a problem that a refusal is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The board's size or shape.
    Board,
    /// The pinned tiles.
    Pins,
    /// The ends of a labyrinth.
    Ends,
    /// The forced symmetries.
    Symmetry,
    /// The required number of bends.
    Bends,
    /// The goal.
    Goal,
    /// The choice of engine, or its limits.
    Engine,
}

/// What kind of failure a [`SolveError`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveErrorKind {
    /// The problem makes no sense, as when an end is off the board.
    Invalid,
    /// The problem is past the memory limit, or too large for the engine.
    TooLarge,
    /// It is proved that no such design exists.
    Impossible,
    /// The solve ended before it had a result. One may still exist.
    OutOfTime,
    /// The engine itself failed.
    Failed,
}

/// A failure to solve or count. The message gives the cause and the way out in plain words.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct SolveError {
    kind: SolveErrorKind,
    subject: Subject,
    reason: String,
}

impl SolveError {
    pub(crate) fn new(kind: SolveErrorKind, subject: Subject, reason: impl Into<String>) -> Self {
        SolveError { kind, subject, reason: reason.into() }
    }

    pub(crate) fn invalid(subject: Subject, reason: impl Into<String>) -> Self {
        SolveError::new(SolveErrorKind::Invalid, subject, reason)
    }

    pub(crate) fn impossible(subject: Subject, reason: impl Into<String>) -> Self {
        SolveError::new(SolveErrorKind::Impossible, subject, reason)
    }

    pub(crate) fn too_large(reason: impl Into<String>) -> Self {
        SolveError::new(SolveErrorKind::TooLarge, Subject::Engine, reason)
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> SolveErrorKind {
        self.kind
    }

    /// The part of the problem to change.
    pub fn subject(&self) -> Subject {
        self.subject
    }
}
