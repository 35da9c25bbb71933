//! `GET /` gives the page, and `POST /check` grades an answer sheet that holds one answer.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::{Body, Bytes, to_bytes};
use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use tokio::time::timeout;

use super::connections::SENDING;
use super::workers::Workers;
use crate::grade::practice::Practice;
use crate::intake::page_sheet;
use crate::limits;
use crate::report::page::Page;
use crate::text::excerpt;
use crate::text::wording::sentence;

pub(super) const BUSY: &str = "The server is busy. Try again in a few seconds.";

struct Site {
    practice: Arc<Practice>,
    html: Bytes,
    policy: String,
    workers: Workers,
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("There is nothing at this address. The page is at /.")]
    NotFound,
    #[error("The answer is larger than {} MiB, or broke off.", limits::REQUEST_BYTES >> 20)]
    TooLarge,
    #[error("The answer took more than {} seconds to arrive. Try again.", limits::SENDING_SECONDS)]
    SlowSender,
    #[error("{}", sentence(&format!("this cannot be checked: {}", .0)))]
    Malformed(String),
    #[error("{BUSY}")]
    Busy,
    #[error("There was no grade after {} seconds. Try again later.", limits::GRADING_SECONDS)]
    SlowGrading,
    #[error("A fault in nerode stopped the check of this answer.")]
    Fault,
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let status = match self {
            Self::NotFound => StatusCode::NOT_FOUND,
            Self::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Self::SlowSender => StatusCode::REQUEST_TIMEOUT,
            Self::Malformed(_) => StatusCode::BAD_REQUEST,
            Self::Busy | Self::SlowGrading => StatusCode::SERVICE_UNAVAILABLE,
            Self::Fault => StatusCode::INTERNAL_SERVER_ERROR,
        };
        reply(status, "text/plain; charset=utf-8", self.to_string())
    }
}

fn reply(status: StatusCode, kind: &'static str, body: impl Into<Body>) -> Response {
    let headers = [
        (header::CONTENT_TYPE, kind),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    (status, headers, body.into()).into_response()
}

pub(super) fn router(practice: Arc<Practice>, page: Page, workers: Workers) -> Router {
    let site = Site { practice, html: page.html.into(), policy: page.policy, workers };
    Router::new()
        .route("/", get(show))
        .route("/check", post(check))
        .fallback(async || Refusal::NotFound)
        .with_state(Arc::new(site))
}

async fn show(State(site): State<Arc<Site>>) -> impl IntoResponse {
    let policy = [(header::CONTENT_SECURITY_POLICY, site.policy.clone())];
    (policy, reply(StatusCode::OK, "text/html; charset=utf-8", site.html.clone()))
}

async fn check(State(site): State<Arc<Site>>, body: Body) -> Result<Response, Refusal> {
    let arrived = timeout(SENDING, to_bytes(body, limits::REQUEST_BYTES)).await;
    let sheet = arrived.map_err(|_| Refusal::SlowSender)?.map_err(|_| Refusal::TooLarge)?;
    let practice = site.practice.clone();
    let result = site.workers.submit(move || graded(&practice, &sheet)).ok_or(Refusal::Busy)?;
    let result = timeout(Duration::from_secs(limits::GRADING_SECONDS), result).await;
    let json = result.map_err(|_| Refusal::SlowGrading)?.map_err(|_| Refusal::Fault)??;
    Ok(reply(StatusCode::OK, "application/json", json))
}

fn graded(practice: &Practice, sheet: &[u8]) -> Result<String, Refusal> {
    let set = practice.set();
    let answers = page_sheet::answers(&String::from_utf8_lossy(sheet), None);
    let [(id, answer)] = &answers.map_err(Refusal::Malformed)?[..] else {
        return Err(Refusal::Malformed("send one answer at a time".into()));
    };
    let index = set.index_of(id).ok_or_else(|| {
        Refusal::Malformed(format!("the set has no problem {}; reload the page", excerpt(id)))
    })?;
    serde_json::to_string(&practice.check(index, answer)).map_err(|_| Refusal::Fault)
}
