//! Policies as they are now.

use serde::Serialize;
use sqlx::{FromRow, PgConnection, Result, query_as};
use utoipa::ToSchema;

use crate::wire::{Account, CountryKind, Point};

/// What must hold of a credential for a pass.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedPolicy)]
pub(crate) struct Policy {
    pub(crate) policy_id: i64,
    owner: Account,
    pending_owner: Option<Account>,
    epoch: i64,
    issuer_id: i64,
    country_kind: CountryKind,
    /// Whether the issuer has replaced its key in this epoch, which lets anyone raise the epoch.
    issuer_key_replaced: bool,
    min_age: i64,
    /// Whether `countries` are the denied ones rather than the allowed.
    deny_list: bool,
    /// ISO 3166-1 alpha-2, and XK.
    countries: Vec<String>,
    /// Whether the registry itself must have checked the proof.
    proved_only: bool,
    lifetime_seconds: i64,
    /// The disclosure panel's key.
    #[sqlx(json(nullable))]
    panel: Option<Point>,
}

/// In order of id, from `first` on.
pub(crate) async fn list(
    connection: &mut PgConnection,
    first: i64,
    limit: i64,
) -> Result<Vec<Policy>> {
    query_as(
        "SELECT policy_id, owner, pending_owner, epoch, issuer_id, country_kind, min_age, deny_list,
             countries, proved_only, lifetime AS lifetime_seconds, panel,
             EXISTS (SELECT FROM issuer_changes c WHERE c.issuer_id = terms.issuer_id
                     AND c.key_version > epochs.key_version) AS issuer_key_replaced
         FROM (SELECT policy_id, latest(owner ORDER BY place) AS owner,
                   unless_zero(latest(pending_owner ORDER BY place)) AS pending_owner
               FROM policy_changes WHERE policy_id >= $1
               GROUP BY policy_id ORDER BY policy_id LIMIT $2) page,
             LATERAL (SELECT epoch, key_version FROM policy_epochs e
                      WHERE e.policy_id = page.policy_id ORDER BY place DESC LIMIT 1) epochs,
             LATERAL (SELECT issuer_id, min_age, deny_list, countries, proved_only, lifetime, panel
                      FROM policy_terms t
                      WHERE t.policy_id = page.policy_id ORDER BY place DESC LIMIT 1) terms
             JOIN issuers USING (issuer_id)
         ORDER BY policy_id",
    )
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}

pub(crate) async fn find(connection: &mut PgConnection, id: i64) -> Result<Option<Policy>> {
    Ok(list(connection, id, 1).await?.pop().filter(|policy| policy.policy_id == id))
}
