//! Issuers, and what they have revoked and approved.

use proofmark_service::{ApiError, Path, Query};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::paging::{Ordinal, Page, Paging, within};
use super::{Answer, Reply, Snapshot, State, row_id};
use crate::store::issuers::{self, Issuer};
use crate::wire::Point;

const USUAL_SERIALS: u32 = 10_000;
const MAX_SERIALS: u32 = 100_000;

#[derive(Serialize, ToSchema)]
pub(super) struct IssuerPage {
    issuers: Vec<Issuer>,
    next_cursor: Option<String>,
}

/// Holders need the whole list, so its pages are larger than others.
#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct SerialPaging {
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
    /// How many to return.
    #[param(minimum = 1, maximum = 100000, default = 10000)]
    limit: Option<u32>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct RevokedSerialPage {
    issuer_id: i64,
    /// The issuer's word for the root of the whole list. Recompute it.
    root: String,
    /// The length of the whole list.
    count: i64,
    /// In decimal, in the order of logging.
    serials: Vec<String>,
    next_cursor: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ApprovedPanelPage {
    panels: Vec<Point>,
    next_cursor: Option<String>,
}

/// Issuers, by id
#[utoipa::path(get, path = "/api/v1/issuers", tag = "indexer", params(Paging),
    responses((status = 200, description = "A page", body = Answer<IssuerPage>)))]
pub(super) async fn list_issuers(
    api: State,
    Query(paging): Query<Paging>,
) -> Reply<Answer<IssuerPage>> {
    let page = paging.page(0)?;
    let mut snapshot = api.snapshot().await?;
    let mut issuers = issuers::list(&mut snapshot.transaction, page.first, page.fetch()).await?;
    let next_cursor = page.cut(&mut issuers, |issuer| issuer.issuer_id);
    snapshot.answer(IssuerPage { issuers, next_cursor })
}

/// An issuer's key, owner and revocation root
#[utoipa::path(get, path = "/api/v1/issuers/{id}", tag = "indexer", params(("id" = u64, Path)),
    responses((status = 200, description = "The issuer", body = Answer<Issuer>)))]
pub(super) async fn get_registered_issuer(
    api: State,
    Path(id): Path<u64>,
) -> Reply<Answer<Issuer>> {
    let mut snapshot = api.snapshot().await?;
    let issuer = snapshot.issuer(id).await?;
    snapshot.answer(issuer)
}

/// The serials that an issuer has revoked
///
/// The list can grow between pages: read to the end, and use the last page's root.
#[utoipa::path(get, path = "/api/v1/issuers/{id}/revocations", tag = "indexer",
    params(("id" = u64, Path), SerialPaging),
    responses((status = 200, description = "A page", body = Answer<RevokedSerialPage>)))]
pub(super) async fn list_issuer_revocations(
    api: State,
    Path(id): Path<u64>,
    Query(paging): Query<SerialPaging>,
) -> Reply<Answer<RevokedSerialPage>> {
    let limit = within("limit", paging.limit.unwrap_or(USUAL_SERIALS), MAX_SERIALS)?;
    let page = Page::new(paging.cursor.as_deref(), Ordinal((0, 0)), limit)?;
    let mut snapshot = api.snapshot().await?;
    let Issuer { issuer_id, revocation_root: root, revoked_count: count, .. } =
        snapshot.issuer(id).await?;
    let connection = &mut snapshot.transaction;
    let mut serials = issuers::serials(connection, issuer_id, page.first.0, page.fetch()).await?;
    let next_cursor = page.cut(&mut serials, |row| Ordinal((row.place, row.ordinal)));
    let serials = serials.into_iter().map(|row| row.serial).collect();
    snapshot.answer(RevokedSerialPage { issuer_id, root, count, serials, next_cursor })
}

/// The disclosure panels that an issuer approves
#[utoipa::path(get, path = "/api/v1/issuers/{id}/panels", tag = "indexer",
    params(("id" = u64, Path), Paging),
    responses((status = 200, description = "A page", body = Answer<ApprovedPanelPage>)))]
pub(super) async fn list_issuer_panels(
    api: State,
    Path(id): Path<u64>,
    Query(paging): Query<Paging>,
) -> Reply<Answer<ApprovedPanelPage>> {
    let page = paging.page(0)?;
    let mut snapshot = api.snapshot().await?;
    let id = snapshot.issuer(id).await?.issuer_id;
    let mut panels =
        issuers::panels(&mut snapshot.transaction, id, page.first, page.fetch()).await?;
    let next_cursor = page.cut(&mut panels, |row| row.place);
    let panels = panels.into_iter().map(|row| row.panel).collect();
    snapshot.answer(ApprovedPanelPage { panels, next_cursor })
}

impl Snapshot {
    async fn issuer(&mut self, id: u64) -> Result<Issuer, ApiError> {
        let issuer = issuers::find(&mut self.transaction, row_id(id)).await?;
        issuer.ok_or_else(|| {
            ApiError::not_found("unknown_issuer", format!("There is no issuer {id}."))
        })
    }
}
