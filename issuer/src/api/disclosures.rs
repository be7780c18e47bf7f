//! Disclosure, step by step. Every route is for the compliance role.

use alloy::primitives::U256;
use proofmark_credential::panel::PartialDecryption;
use proofmark_service::{ApiError, Json, Path, Query};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use super::{App, Rationale, Reply, ReplyWithStatus, created, next_cursor, read_cursor};
use crate::{
    ContractError,
    access::Compliance,
    audit::Step,
    disclosure::{Disclosure, DisclosureView, NewDisclosure},
    input::page_size,
    store::{
        credentials, disclosures, people,
        trails::{self, Trail},
    },
};

impl From<ContractError> for ApiError {
    fn from(error: ContractError) -> Self {
        let message = error.to_string();
        match error {
            ContractError::NoEnrollment => Self::not_found("pass_not_found", message),
            ContractError::NoPanel => Self::unprocessable("no_panel", message),
            ContractError::Rpc(error) if error.revert().is_some() => {
                Self::not_found("policy_not_found", message).field("policy_id")
            }
            ContractError::Rpc(_) | ContractError::Inconsistent => {
                Self::unavailable("chain_unavailable", message)
            }
        }
    }
}

/// Open a disclosure of one pass, whose ciphertext and panel key are read from the chain
#[utoipa::path(post, path = "/api/v1/disclosures", tag = "issuer", security(("bearer" = [])),
    request_body = NewDisclosure, responses((status = 201, description = "The disclosure", body = DisclosureView)))]
pub(super) async fn open_disclosure(
    issuer: App,
    Compliance(staff): Compliance,
    Json(new): Json<NewDisclosure>,
) -> ReplyWithStatus<DisclosureView> {
    let pass = issuer.contract.sealed_pass(new.policy_id, new.account.0, new.statement_id).await?;
    if pass.issuer_id != U256::from(issuer.id) {
        let message =
            format!("The pass rests on a credential of issuer {}. Ask that one.", pass.issuer_id);
        return Err(ApiError::unprocessable("other_issuer", message).field("policy_id"));
    }
    let act = staff.act();
    let (disclosure, step) = Disclosure::open(new, &pass, &act)?;
    let mut db = issuer.pool.begin().await?;
    disclosures::save(&mut db, &issuer.vault, &disclosure, &act, step).await?;
    db.commit().await?;
    created(disclosure.view())
}

#[derive(Deserialize, IntoParams)]
pub(super) struct ListQuery {
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
    #[param(minimum = 1, maximum = 100, default = 20)]
    limit: Option<u32>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct DisclosurePage {
    disclosures: Vec<DisclosureView>,
    next_cursor: Option<String>,
}

/// List disclosures, newest first
#[utoipa::path(get, path = "/api/v1/disclosures", tag = "issuer", security(("bearer" = [])),
    params(ListQuery), responses((status = 200, description = "A page", body = DisclosurePage)))]
pub(super) async fn list_disclosures(
    issuer: App,
    _: Compliance,
    Query(query): Query<ListQuery>,
) -> Reply<DisclosurePage> {
    let (before, limit) = (read_cursor(query.cursor.as_deref())?, page_size(query.limit, 20, 100)?);
    let page = disclosures::list(&issuer.pool, &issuer.vault, before, limit).await?;
    let disclosures = page.iter().map(|(_, disclosure)| disclosure.view()).collect();
    Ok(Json(DisclosurePage { disclosures, next_cursor: next_cursor(&page, limit) }))
}

/// Read a disclosure
#[utoipa::path(get, path = "/api/v1/disclosures/{id}", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), responses((status = 200, description = "The disclosure", body = DisclosureView)))]
pub(super) async fn get_disclosure(
    issuer: App,
    _: Compliance,
    Path(id): Path<Uuid>,
) -> Reply<DisclosureView> {
    Ok(Json(disclosures::read(&issuer.pool, &issuer.vault, id).await?.view()))
}

#[derive(Deserialize, ToSchema)]
pub(super) struct NewDisclosurePartial {
    /// The file that `proofmark panel decrypt` wrote.
    #[schema(value_type = HashMap<String, Value>)]
    partial: PartialDecryption,
}

/// Check and keep one member's partial decryption
#[utoipa::path(post, path = "/api/v1/disclosures/{id}/partials", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), request_body = NewDisclosurePartial,
    responses((status = 200, description = "The disclosure", body = DisclosureView)))]
pub(super) async fn add_disclosure_partial(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<Uuid>,
    Json(new): Json<NewDisclosurePartial>,
) -> Reply<DisclosureView> {
    let mut db = issuer.pool.begin().await?;
    let mut disclosure = disclosures::lock(&mut db, &issuer.vault, id).await?;
    let (step, verdict) = disclosure.add_partial(new.partial)?;
    disclosures::save(&mut db, &issuer.vault, &disclosure, &staff.act(), step).await?;
    db.commit().await?;
    verdict.map(|()| Json(disclosure.view()))
}

/// Combine enough partials into the serial, and find its case
#[utoipa::path(post, path = "/api/v1/disclosures/{id}/identifications", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), responses((status = 200, description = "The disclosure", body = DisclosureView)))]
pub(super) async fn identify_disclosure(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<Uuid>,
) -> Reply<DisclosureView> {
    let mut db = issuer.pool.begin().await?;
    let mut disclosure = disclosures::lock(&mut db, &issuer.vault, id).await?;
    let serial = disclosure.combine()?;
    let case_id = credentials::case_of(&mut db, serial).await?;
    let act = staff.act();
    if let Some(case_id) = &case_id {
        let step = Step::new("disclosure", "identity_disclosed", json!({ "disclosure_id": id }))
            .restricted_if(true);
        trails::append(&mut db, &issuer.vault, Trail::Case(case_id), None, &act, vec![step])
            .await?;
    }
    let step = disclosure.identify(serial, case_id);
    disclosures::save(&mut db, &issuer.vault, &disclosure, &act, step).await?;
    db.commit().await?;
    Ok(Json(disclosure.view()))
}

/// Revoke the present credential of the person who was identified
///
/// The pass itself runs until it expires, unless its policy's owner revokes it.
#[utoipa::path(post, path = "/api/v1/disclosures/{id}/revocations", tag = "issuer", security(("bearer" = [])),
    params(("id" = Uuid, Path)), request_body = Rationale,
    responses((status = 200, description = "The disclosure", body = DisclosureView)))]
pub(super) async fn revoke_disclosed_credential(
    issuer: App,
    Compliance(staff): Compliance,
    Path(id): Path<Uuid>,
    Json(body): Json<Rationale>,
) -> Reply<DisclosureView> {
    let mut db = people::lock(&issuer.pool).await?;
    let mut disclosure = disclosures::lock(&mut db, &issuer.vault, id).await?;
    let (case_id, step) = disclosure.revoke(&body.rationale)?;
    let mut db = issuer.revoke_for_cause(db, &case_id, staff.act(), &body.rationale).await?;
    disclosures::save(&mut db, &issuer.vault, &disclosure, &staff.act(), step).await?;
    db.commit().await?;
    Ok(Json(disclosure.view()))
}
