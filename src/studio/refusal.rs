//! An error, as an HTTP status and JSON.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::json;

use crate::job::{Failure, JobError};

pub struct Refusal {
    status: StatusCode,
    /// The key of the setting to change, if there is one.
    setting: Option<&'static str>,
    reason: String,
}

impl Refusal {
    pub fn new(status: StatusCode, reason: impl Into<String>) -> Refusal {
        Refusal { status, setting: None, reason: reason.into() }
    }
}

impl<E: Into<JobError>> From<E> for Refusal {
    fn from(error: E) -> Refusal {
        let JobError { failure, setting, reason } = error.into();
        let status = match failure {
            Failure::BadInput => StatusCode::BAD_REQUEST,
            Failure::Impossible => StatusCode::UNPROCESSABLE_ENTITY,
            // Not 408, which browsers answer by sending the request again.
            Failure::OutOfTime => StatusCode::GATEWAY_TIMEOUT,
            Failure::Other => StatusCode::INTERNAL_SERVER_ERROR,
        };
        Refusal { status, setting, reason }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let body = json!({ "error": self.reason, "setting": self.setting });
        (self.status, Json(body)).into_response()
    }
}
