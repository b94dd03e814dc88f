//! Why a job gave no result.

use std::fmt::Display;

use crate::geometry::BuildError;
use crate::solve::{SolveError, SolveErrorKind, Subject};

/// The kinds of failure that a script tells apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// A file could not be written, or an engine failed.
    Other,
    /// Bad input, an unreadable file, or input past a limit.
    BadInput,
    /// It is proved that no such design exists.
    Impossible,
    /// The solve ended before it had a result.
    OutOfTime,
}

/// A failure, with its cause and the way out in plain words.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct JobError {
    pub failure: Failure,
    /// The key of the setting to change, if there is one.
    pub setting: Option<&'static str>,
    pub reason: String,
}

impl JobError {
    pub fn bad_input(reason: impl Into<String>) -> JobError {
        JobError { failure: Failure::BadInput, setting: None, reason: reason.into() }
    }

    pub fn bad_setting(key: &'static str, reason: impl Into<String>) -> JobError {
        JobError::bad_input(reason).about(key)
    }

    pub fn other(reason: impl Into<String>) -> JobError {
        JobError { failure: Failure::Other, setting: None, reason: reason.into() }
    }

    pub fn about(self, key: &'static str) -> JobError {
        JobError { setting: Some(key), ..self }
    }

    /// Puts a file's name, or a line and column, before the reason.
    pub fn at(self, place: impl Display) -> JobError {
        JobError { reason: format!("{place}: {}", self.reason), ..self }
    }
}

impl From<BuildError> for JobError {
    fn from(error: BuildError) -> JobError {
        JobError::bad_setting(error.setting, error.reason)
    }
}

impl From<SolveError> for JobError {
    fn from(error: SolveError) -> JobError {
        let failure = match error.kind() {
            SolveErrorKind::Invalid | SolveErrorKind::TooLarge => Failure::BadInput,
            SolveErrorKind::Impossible => Failure::Impossible,
            SolveErrorKind::OutOfTime => Failure::OutOfTime,
            SolveErrorKind::Failed => Failure::Other,
        };
        let key = match error.subject() {
            Subject::Board => "size",
            Subject::Pins => "pattern",
            Subject::Ends => "start",
            Subject::Symmetry => "symmetry",
            Subject::Bends => "bends",
            Subject::Goal => "near-symmetry",
            Subject::Engine => "engine",
        };
        JobError { failure, setting: Some(key), reason: error.to_string() }
    }
}
