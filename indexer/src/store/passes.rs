//! Passes, and the facts that a verdict needs.

use alloy::primitives::{Address, U256};
use serde::Serialize;
use sqlx::postgres::PgRow;
use sqlx::{FromRow, PgConnection, PgExecutor, Result, Row, query, query_as};
use utoipa::ToSchema;

use crate::block::Place;
use crate::judge::{self, Epochs, Flag, Verdict, judge};
use crate::vouch::Standing;
use crate::wire::{Account, Change, CountryKind, Hash, Point, Time};

/// One wallet under one policy, at the latest block or the finalized one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Question {
    pub(crate) policy_id: i64,
    pub(crate) account: Address,
    pub(crate) finalized: bool,
}

/// A row of the SQL function `facts`.
#[derive(Debug, Clone)]
pub(crate) struct Facts {
    /// Zero where the policy or the registry is not there yet, since epochs start at 1.
    pub(crate) epochs: Epochs,
    pub(crate) country_kind: Option<CountryKind>,
    pub(crate) pass: Option<judge::Pass>,
}

impl FromRow<'_, PgRow> for Facts {
    fn from_row(row: &PgRow) -> Result<Self> {
        let epochs = |policy: &str, registry: &str| -> Result<Epochs> {
            let epoch =
                |column| row.try_get::<Option<i64>, _>(column).map(Option::unwrap_or_default);
            Ok(Epochs { policy: epoch(policy)?, registry: epoch(registry)? })
        };
        let flag = |proved: &str, word: &str, epoch: &str| -> Result<Flag> {
            let word = Option::zip(row.try_get(word)?, row.try_get(epoch)?);
            Ok(Flag { proved: row.try_get(proved)?, word })
        };
        let pass = |expires_at: i64| -> Result<judge::Pass> {
            Ok(judge::Pass {
                expires_at: expires_at.cast_unsigned(),
                epochs: epochs("policy_epoch", "registry_epoch")?,
                revoked: row.try_get("revoked")?,
                age: flag("age_proved", "age_override", "age_override_epoch")?,
                country: flag("country_proved", "country_override", "country_override_epoch")?,
            })
        };
        Ok(Self {
            epochs: epochs("current_policy_epoch", "current_registry_epoch")?,
            country_kind: row.try_get("country_kind")?,
            pass: row.try_get::<Option<i64>, _>("expires_at")?.map(pass).transpose()?,
        })
    }
}

impl Facts {
    pub(crate) fn verdict(&self, now: u64) -> Verdict {
        judge(self.pass.as_ref(), self.epochs, now)
    }
}

/// The facts for a question, and whether its policy exists by now.
#[derive(Debug, Clone, FromRow)]
pub(crate) struct Finding {
    #[sqlx(flatten)]
    pub(crate) facts: Facts,
    pub(crate) policy_exists: bool,
}

/// Answers any number of questions, in order, with how the mirror stands. It is one statement, so
/// all of it is of one block. `None` if there is no mirror.
pub(crate) async fn look_up(
    executor: impl PgExecutor<'_>,
    questions: &[Question],
) -> Result<Option<(Standing, Vec<Finding>)>> {
    let rows = query(
        "SELECT standing.*, asked.position,
             asked.policy_id BETWEEN 1 AND known.policies AS policy_exists,
             current_policy_epoch, current_registry_epoch, country_kind, expires_at, policy_epoch,
             registry_epoch, revoked, age_proved, age_override, age_override_epoch,
             country_proved, country_override, country_override_epoch
         FROM standing,
             (SELECT coalesce(max(policy_id), 0) AS policies FROM policy_epochs) known,
             unnest($1::bigint[], $2::bytea[], $3::boolean[]) WITH ORDINALITY
                 asked (policy_id, account, at_finalized, position),
             facts(asked.policy_id, asked.account,
                 ((CASE WHEN at_finalized THEN finalized ELSE latest END + 1) << 24) - 1)",
    )
    .bind(questions.iter().map(|asked| asked.policy_id).collect::<Vec<_>>())
    .bind(questions.iter().map(|asked| asked.account.into_array()).collect::<Vec<_>>())
    .bind(questions.iter().map(|asked| asked.finalized).collect::<Vec<_>>())
    .fetch_all(executor)
    .await?;
    let Some(first) = rows.first() else { return Ok(None) };
    // Sorted here, since a sort in Postgres would have to carry every column.
    let mut findings = Vec::with_capacity(rows.len());
    for row in &rows {
        findings.push((row.try_get::<i64, _>("position")?, Finding::from_row(row)?));
    }
    findings.sort_by_key(|(position, _)| *position);
    Ok(Some((Standing::from_row(first)?, findings.into_iter().map(|(_, found)| found).collect())))
}

/// What a wallet's latest enrolment recorded.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedEnrollment)]
pub(crate) struct Enrollment {
    pub(crate) policy_id: i64,
    pub(crate) address: Account,
    country_kind: CountryKind,
    nullifier: String,
    statement_id: Hash,
    proved_at: Time,
    policy_epoch: i64,
    registry_epoch: i64,
    /// What the proof showed, whatever the policy's owner says.
    age_proved: bool,
    country_proved: bool,
    /// The ephemeral point and the masked serial, for the policy's panel.
    ciphertext: Vec<String>,
    block_number: i64,
}

/// A pass and the verdict on it.
#[derive(Debug, Serialize, ToSchema)]
#[schema(as = IndexedPass)]
pub(crate) struct Pass {
    #[serde(flatten)]
    pub(crate) enrollment: Enrollment,
    /// Its ERC-721 id.
    token_id: String,
    #[serde(flatten)]
    verdict: Verdict,
}

/// The passes among the wallets and policies that `$candidates` selects, in order of `$key`.
macro_rules! passes_among {
    ($key:literal, $candidates:literal) => {
        concat!(
            "SELECT policy_id, account AS address, nullifier::text, ciphertext::text[],
                 facts.place >> 24 AS block_number, statement_id, proved_at,
                 current_policy_epoch, current_registry_epoch, country_kind, expires_at, policy_epoch,
                 registry_epoch, revoked, age_proved, age_override, age_override_epoch,
                 country_proved, country_override, country_override_epoch
             FROM (SELECT * FROM (",
            $candidates,
            ") newest WHERE change = 'enrolled' ORDER BY ", $key, " LIMIT $3) page,
                 facts(page.policy_id, page.account, 9223372036854775807)
             ORDER BY policy_id, account"
        )
    };
}

fn judged(rows: &[PgRow], now: u64) -> Result<Vec<Pass>> {
    let pass = |row| {
        let enrollment = Enrollment::from_row(row)?;
        let wallet = U256::from_be_slice(&enrollment.address.0);
        let token_id = (U256::from(enrollment.policy_id) << 160_usize | wallet).to_string();
        Ok(Pass { enrollment, token_id, verdict: Facts::from_row(row)?.verdict(now) })
    };
    rows.iter().map(pass).collect()
}

/// In order of address, from `first` on.
pub(crate) async fn of_policy(
    connection: &mut PgConnection,
    policy_id: i64,
    first: Address,
    limit: i64,
    now: u64,
) -> Result<Vec<Pass>> {
    let select = query(passes_among!(
        "account",
        "SELECT DISTINCT ON (account) policy_id, account, change FROM passes
         WHERE policy_id = $1 AND account >= $2 ORDER BY account, place DESC"
    ));
    let select = select.bind(policy_id).bind(Account::from(first)).bind(limit);
    judged(&select.fetch_all(connection).await?, now)
}

/// In order of policy, from `first` on.
pub(crate) async fn of_account(
    connection: &mut PgConnection,
    account: Address,
    first: i64,
    limit: i64,
    now: u64,
) -> Result<Vec<Pass>> {
    let select = query(passes_among!(
        "policy_id",
        "SELECT DISTINCT ON (policy_id) policy_id, account, change FROM passes
         WHERE account = $1 AND policy_id >= $2 ORDER BY policy_id, place DESC"
    ));
    let select = select.bind(Account::from(account)).bind(first).bind(limit);
    judged(&select.fetch_all(connection).await?, now)
}

pub(crate) async fn find(
    connection: &mut PgConnection,
    policy_id: i64,
    account: Address,
    now: u64,
) -> Result<Option<Pass>> {
    let first = of_account(connection, account, policy_id, 1, now).await?.pop();
    Ok(first.filter(|pass| pass.enrollment.policy_id == policy_id))
}

/// Every wallet that ever had a pass, after the given one.
pub(crate) async fn holders(
    connection: &mut PgConnection,
    after: (i64, Account),
    limit: i64,
) -> Result<Vec<(i64, Account)>> {
    query_as(
        "SELECT DISTINCT policy_id, account FROM passes WHERE (policy_id, account) > ($1, $2)
         ORDER BY policy_id, account LIMIT $3",
    )
    .bind(after.0)
    .bind(after.1)
    .bind(limit)
    .fetch_all(connection)
    .await
}

/// An enrolment of a wallet, or the end of its pass.
#[derive(Debug, Serialize, FromRow, ToSchema)]
#[schema(as = IndexedPassChange)]
pub(crate) struct PassChange {
    #[serde(skip)]
    pub(crate) place: i64,
    change: Change,
    nullifier: String,
    statement_id: Option<Hash>,
    ciphertext: Option<Vec<String>>,
    /// The panel that the policy had at the time, to which the ciphertext is encrypted.
    #[sqlx(json(nullable))]
    panel: Option<Point>,
    /// The issuer that the policy had at the time.
    issuer_id: i64,
    block_number: i64,
    tx_hash: Hash,
}

/// Newest first, from `first` down.
pub(crate) async fn history(
    connection: &mut PgConnection,
    policy_id: i64,
    account: Address,
    first: Place,
    limit: i64,
) -> Result<Vec<PassChange>> {
    query_as(
        "SELECT p.place, change, nullifier::text, statement_id, ciphertext::text[], panel, issuer_id,
             p.place >> 24 AS block_number, tx_hash
         FROM passes p JOIN events e ON e.live AND e.place = p.place,
             LATERAL (SELECT panel, issuer_id FROM policy_terms t
                      WHERE t.policy_id = $1 AND t.place < p.place ORDER BY t.place DESC LIMIT 1) terms
         WHERE p.policy_id = $1 AND account = $2 AND p.place <= $3 ORDER BY p.place DESC LIMIT $4",
    )
    .bind(policy_id)
    .bind(Account::from(account))
    .bind(first)
    .bind(limit)
    .fetch_all(connection)
    .await
}
