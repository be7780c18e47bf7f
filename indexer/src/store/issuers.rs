//! Issuers, their revoked serials and the panels that they approve.

use serde::Serialize;
use sqlx::{FromRow, PgConnection, Result, query_as};
use utoipa::ToSchema;

use crate::wire::{Account, CountryKind, Point};

/// A signer of credentials.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedIssuer)]
pub(crate) struct Issuer {
    pub(crate) issuer_id: i64,
    owner: Account,
    pending_owner: Option<Account>,
    country_kind: CountryKind,
    #[sqlx(json)]
    key: Point,
    /// Starts at 1, and rises with each replacement of the key.
    key_version: i64,
    pub(crate) revocation_root: String,
    pub(crate) revoked_count: i64,
}

#[derive(Debug, FromRow)]
pub(crate) struct Serial {
    pub(crate) place: i64,
    pub(crate) ordinal: i64,
    pub(crate) serial: String,
}

#[derive(Debug, FromRow)]
pub(crate) struct Panel {
    pub(crate) place: i64,
    #[sqlx(json)]
    pub(crate) panel: Point,
}

/// In order of id, from `first` on.
pub(crate) async fn list(
    connection: &mut PgConnection,
    first: i64,
    limit: i64,
) -> Result<Vec<Issuer>> {
    query_as(
        "SELECT * FROM issuers, LATERAL (
             SELECT latest(owner ORDER BY place) AS owner,
                 unless_zero(latest(pending_owner ORDER BY place)) AS pending_owner,
                 latest(key ORDER BY place) AS key, max(key_version) AS key_version,
                 latest(revocation_root ORDER BY place)::text AS revocation_root,
                 coalesce(sum(serials_added), 0)::bigint AS revoked_count
             FROM issuer_changes c WHERE c.issuer_id = issuers.issuer_id) now
         WHERE issuer_id >= $1 ORDER BY issuer_id LIMIT $2",
    )
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}

pub(crate) async fn find(connection: &mut PgConnection, id: i64) -> Result<Option<Issuer>> {
    Ok(list(connection, id, 1).await?.pop().filter(|issuer| issuer.issuer_id == id))
}

/// In the order of logging, from the place and ordinal `first` on.
pub(crate) async fn serials(
    connection: &mut PgConnection,
    issuer_id: i64,
    first: (i64, i64),
    limit: i64,
) -> Result<Vec<Serial>> {
    query_as(
        "SELECT place, ordinal, serial::text FROM revoked_serials
         WHERE issuer_id = $1 AND (place, ordinal) >= ($2, $3) ORDER BY place, ordinal LIMIT $4",
    )
    .bind(issuer_id)
    .bind(first.0)
    .bind(first.1)
    .bind(limit)
    .fetch_all(connection)
    .await
}

/// Those approved now, in order of approval from the place `first` on.
pub(crate) async fn panels(
    connection: &mut PgConnection,
    issuer_id: i64,
    first: i64,
    limit: i64,
) -> Result<Vec<Panel>> {
    query_as(
        "SELECT place, panel FROM (
             SELECT DISTINCT ON (panel) place, panel, approved FROM panel_approvals
             WHERE issuer_id = $1 ORDER BY panel DESC, place DESC) newest
         WHERE approved AND place >= $2 ORDER BY place LIMIT $3",
    )
    .bind(issuer_id)
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}
