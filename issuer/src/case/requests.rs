//! Asking the applicant for more: staff draft, a reviewer approves, staff send, the applicant answers.

use chrono::{DateTime, Utc};
use proofmark_service::ApiError;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Case, append, status::Event};
use crate::{
    audit::Step,
    input::{Line, Prose, invalid},
};

const MAX_REQUESTED_ITEMS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum InformationRequestStatus {
    Draft,
    Approved,
    Sent,
    Answered,
}

#[derive(Deserialize, ToSchema)]
pub(crate) struct NewInformationRequest {
    /// What the applicant will read.
    message: Prose,
    #[serde(default)]
    #[schema(max_items = 20)]
    requested_items: Vec<Line>,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct InformationRequest {
    pub(crate) id: Uuid,
    status: InformationRequestStatus,
    message: Prose,
    requested_items: Vec<Line>,
    answer: Option<Prose>,
    drafted_at: DateTime<Utc>,
    updated_at: DateTime<Utc>,
}

impl InformationRequest {
    pub(super) fn was_sent(&self) -> bool {
        matches!(self.status, InformationRequestStatus::Sent | InformationRequestStatus::Answered)
    }
}

pub(crate) fn no_such_request() -> ApiError {
    ApiError::not_found("request_not_found", "There is no such information request.")
}

impl Case {
    pub(crate) fn draft_request(
        &mut self,
        new: NewInformationRequest,
    ) -> Result<InformationRequest, ApiError> {
        self.check_open()?;
        if new.requested_items.len() > MAX_REQUESTED_ITEMS {
            return Err(invalid(
                "requested_items",
                format_args!("name at most {MAX_REQUESTED_ITEMS}"),
            ));
        }
        let request = InformationRequest {
            id: Uuid::new_v4(),
            status: InformationRequestStatus::Draft,
            message: new.message,
            requested_items: new.requested_items,
            answer: None,
            drafted_at: self.act.at,
            updated_at: self.act.at,
        };
        self.record(Step::new(
            "information",
            "request_drafted",
            json!({ "request_id": request.id }),
        ));
        append(&mut self.file.requests, request, "information requests")
    }

    pub(crate) fn approve_request(&mut self, id: Uuid) -> Result<InformationRequest, ApiError> {
        use InformationRequestStatus::{Approved, Draft};
        self.move_request(id, (Draft, Approved), "request_approved").cloned()
    }

    pub(crate) fn send_request(&mut self, id: Uuid) -> Result<InformationRequest, ApiError> {
        use InformationRequestStatus::{Approved, Sent};
        let request = self.move_request(id, (Approved, Sent), "request_sent")?.clone();
        self.advance(Event::Asked);
        Ok(request)
    }

    pub(crate) fn answer_request(
        &mut self,
        id: Uuid,
        answer: Prose,
    ) -> Result<InformationRequest, ApiError> {
        use InformationRequestStatus::{Answered, Sent};
        if !self.file.requests.iter().any(|request| request.id == id && request.was_sent()) {
            return Err(no_such_request());
        }
        let request = self.move_request(id, (Sent, Answered), "request_answered")?;
        request.answer = Some(answer);
        let request = request.clone();
        self.evidence_changed();
        if self.file.requests.iter().all(|other| other.status != Sent) {
            self.advance(Event::Answered);
        }
        Ok(request)
    }

    fn move_request(
        &mut self,
        id: Uuid,
        (from, to): (InformationRequestStatus, InformationRequestStatus),
        action: &'static str,
    ) -> Result<&mut InformationRequest, ApiError> {
        self.check_open()?;
        let request = self
            .file
            .requests
            .iter_mut()
            .find(|request| request.id == id)
            .ok_or_else(no_such_request)?;
        if request.status != from {
            let message = format!(
                "The request is {}, and this step needs it {}.",
                json!(request.status),
                json!(from)
            );
            return Err(ApiError::conflict("wrong_request_status", message));
        }
        (request.status, request.updated_at) = (to, self.act.at);
        self.journal.push(Step::new("information", action, json!({ "request_id": id })));
        Ok(request)
    }
}
