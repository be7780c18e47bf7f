//! The HTTP routes. A handler parses, names whom it serves, calls one step and maps the result.

mod cases;
mod credentials;
mod disclosures;
mod evidence;
mod history;
mod reports;
mod requests;
mod review;
mod sessions;

use std::sync::Arc;

use axum::{extract::State, http::StatusCode};
use proofmark_service::{ApiError, Json};
use serde::Deserialize;
use utoipa::ToSchema;
use utoipa_axum::{router::OpenApiRouter, routes};

use crate::{
    input::{Prose, invalid},
    service::Issuer,
};

type App = State<Arc<Issuer>>;
type Reply<T> = Result<Json<T>, ApiError>;
type ReplyWithStatus<T> = Result<(StatusCode, Json<T>), ApiError>;

/// Why a member of staff does something grave.
#[derive(Deserialize, ToSchema)]
#[schema(as = KycRationale)]
struct Rationale {
    rationale: Prose,
}

fn created<T>(value: T) -> ReplyWithStatus<T> {
    Ok((StatusCode::CREATED, Json(value)))
}

/// The number below which a page of a newest-first list begins.
fn read_cursor(cursor: Option<&str>) -> Result<i64, ApiError> {
    cursor
        .map_or(Ok(i64::MAX), str::parse)
        .map_err(|_| invalid("cursor", "must be the next_cursor of a page"))
}

fn next_cursor<T>(page: &[(i64, T)], limit: u32) -> Option<String> {
    page.get(limit as usize - 1).map(|(number, _)| number.to_string())
}

pub(crate) fn router() -> OpenApiRouter<Arc<Issuer>> {
    OpenApiRouter::new()
        .routes(routes!(sessions::get_issuer))
        .routes(routes!(sessions::get_staff_member))
        .routes(routes!(sessions::open_kyc_session))
        .routes(routes!(cases::create_kyc_case, cases::list_kyc_cases))
        .routes(routes!(cases::get_kyc_case))
        .routes(routes!(cases::patch_kyc_section))
        .routes(routes!(cases::erase_kyc_case))
        .routes(routes!(evidence::add_kyc_document))
        .routes(routes!(evidence::receive_provider_result))
        .routes(routes!(evidence::search_sanctions))
        .routes(routes!(evidence::screen_kyc_case))
        .routes(routes!(evidence::request_kyc_consent))
        .routes(routes!(evidence::give_kyc_consent))
        .routes(routes!(review::propose_decision))
        .routes(routes!(review::decide_kyc_case))
        .routes(routes!(review::rule_namesake))
        .routes(routes!(credentials::release_credential))
        .routes(routes!(credentials::revoke_credential))
        .routes(routes!(credentials::replace_holder))
        .routes(routes!(requests::draft_information_request))
        .routes(routes!(requests::approve_information_request))
        .routes(routes!(requests::send_information_request))
        .routes(routes!(requests::answer_information_request))
        .routes(routes!(history::get_kyc_audit_trail))
        .routes(routes!(history::get_disclosure_audit_trail))
        .routes(routes!(history::list_operation_runs))
        .routes(routes!(history::list_workflow_events))
        .routes(routes!(reports::generate_kyc_report))
        .routes(routes!(reports::get_latest_kyc_report))
        .routes(routes!(reports::get_kyc_report))
        .routes(routes!(reports::get_kyc_report_schema))
        .routes(routes!(reports::get_kyc_report_allowed_values))
        .routes(routes!(disclosures::open_disclosure, disclosures::list_disclosures))
        .routes(routes!(disclosures::get_disclosure))
        .routes(routes!(disclosures::add_disclosure_partial))
        .routes(routes!(disclosures::identify_disclosure))
        .routes(routes!(disclosures::revoke_disclosed_credential))
}
