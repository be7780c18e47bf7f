//! Whether wallets are eligible.

use std::time::Duration;

use alloy::primitives::Address;
use proofmark_service::{ApiError, CheckedAddress, Json, Path, Query, Stopping};
use serde::{Deserialize, Serialize};
use tokio::time::{Instant, sleep};
use utoipa::{IntoParams, ToSchema};

use super::{Api, Reply, State, judging_time, row_id, unknown_policy};
use crate::block::{BLOCK_LIMIT, Block};
use crate::judge::Verdict;
use crate::store::passes::{Finding, Question};
use crate::wire::{Account, AtBlock, CountryKind};

const MAX_ADDRESSES: usize = 1_000;
const LOOK_AGAIN_AFTER: Duration = Duration::from_millis(50);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
enum At {
    Latest,
    Finalized,
}

/// A misspelt parameter is refused: ignoring it would answer from a weaker block than was asked for.
#[derive(Debug, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(super) struct When {
    /// The block to answer at; `latest` unless given.
    #[param(inline)]
    at: Option<At>,
    /// Waits a few seconds for that block to be at least this one.
    min_block: Option<u64>,
}

#[derive(Deserialize, ToSchema)]
#[schema(as = IndexedAddressList)]
pub(super) struct Addresses {
    #[schema(max_items = 1000)]
    addresses: Vec<CheckedAddress>,
}

/// What the wallets of one answer share.
#[derive(Serialize, ToSchema)]
#[schema(as = IndexedVerdictContext)]
struct Context {
    policy_id: u64,
    /// The policy's epoch; 0 at a finalized block that is older than the policy.
    epoch: i64,
    /// Null exactly if `epoch` is 0.
    country_kind: Option<CountryKind>,
    block: AtBlock,
}

#[derive(Serialize, ToSchema)]
#[schema(as = IndexedWalletVerdict)]
struct WalletVerdict {
    address: Account,
    #[serde(flatten)]
    verdict: Verdict,
}

#[derive(Serialize, ToSchema)]
#[schema(as = IndexedEligibility)]
pub(super) struct One {
    #[serde(flatten)]
    wallet: WalletVerdict,
    #[serde(flatten)]
    context: Context,
}

#[derive(Serialize, ToSchema)]
#[schema(as = IndexedEligibilityList)]
pub(super) struct Many {
    /// In the order asked.
    results: Vec<WalletVerdict>,
    #[serde(flatten)]
    context: Context,
}

/// Whether a wallet is eligible under a policy
///
/// Equals the contract's answer at `block`, but that expiry is judged at the later of that block's
/// time and the clock. A wallet with no pass is a 200.
#[utoipa::path(get, path = "/api/v1/policies/{id}/eligibility/{address}", tag = "indexer",
    params(("id" = u64, Path), ("address" = CheckedAddress, Path), When),
    responses((status = 200, description = "The verdict", body = One)))]
pub(super) async fn get_eligibility(
    api: State,
    stopping: Stopping,
    Path((id, address)): Path<(u64, CheckedAddress)>,
    Query(when): Query<When>,
) -> Reply<One> {
    let (context, mut verdicts) = api.verdicts(id, &[address.0], &when, &stopping).await?;
    let wallet = verdicts.pop().ok_or_else(|| ApiError::internal("a look-up returned no row"))?;
    Ok(Json(One { wallet, context }))
}

/// Whether each of up to 1,000 wallets is eligible, at one block
#[utoipa::path(post, path = "/api/v1/policies/{id}/eligibility", tag = "indexer",
    params(("id" = u64, Path), When), request_body = Addresses,
    responses((status = 200, description = "The verdicts", body = Many)))]
pub(super) async fn get_eligibility_of_many(
    api: State,
    stopping: Stopping,
    Path(id): Path<u64>,
    Query(when): Query<When>,
    Json(Addresses { addresses }): Json<Addresses>,
) -> Reply<Many> {
    if addresses.len() > MAX_ADDRESSES {
        let message = format!("Ask for at most {MAX_ADDRESSES} addresses at once.");
        return Err(ApiError::bad_request("too_many_addresses", message).field("addresses"));
    }
    let addresses: Vec<Address> = addresses.iter().map(|address| address.0).collect();
    let (context, results) = api.verdicts(id, &addresses, &when, &stopping).await?;
    Ok(Json(Many { results, context }))
}

impl Api {
    async fn verdicts(
        &self,
        id: u64,
        addresses: &[Address],
        when: &When,
        stopping: &Stopping,
    ) -> Result<(Context, Vec<WalletVerdict>), ApiError> {
        // A 503 would tell the caller to try again, for a block that can never come.
        if when.min_block.is_some_and(|wanted| wanted >= BLOCK_LIMIT) {
            let message = "`min_block` is too large for a block number; is it a time or a hash?";
            return Err(ApiError::bad_request("invalid_query", message).field("min_block"));
        }
        let finalized = when.at == Some(At::Finalized);
        let question =
            |account: &Address| Question { policy_id: row_id(id), account: *account, finalized };
        // One wallet is enough to learn the policy's epoch, or whether a block has come.
        let probe = [question(&Address::ZERO)];
        let questions: Vec<Question> = addresses.iter().map(question).collect();
        let questions = if questions.is_empty() { &probe[..] } else { &questions };

        let deadline = Instant::now() + self.min_block_wait;
        let mut outcome = self.findings(questions, when).await;
        while outcome.is_err()
            && when.min_block.is_some()
            && Instant::now() < deadline
            && stopping.0.run_until_cancelled(sleep(LOOK_AGAIN_AFTER)).await.is_some()
        {
            outcome = self.findings(&probe, when).await;
            if outcome.is_ok() {
                outcome = self.findings(questions, when).await;
            }
        }
        let (block, findings) = outcome?;

        let first = findings.first().filter(|finding| finding.policy_exists);
        let facts = &first.ok_or_else(|| unknown_policy(id))?.facts;
        let (epoch, country_kind) = (facts.epochs.policy, facts.country_kind);
        let now = judging_time(block);
        let verdicts = addresses.iter().zip(&findings).map(|(address, finding)| WalletVerdict {
            address: Account::from(*address),
            verdict: finding.facts.verdict(now),
        });
        let context = Context { policy_id: id, epoch, country_kind, block: block.into() };
        Ok((context, verdicts.collect()))
    }

    async fn findings(
        &self,
        questions: &[Question],
        when: &When,
    ) -> Result<(Block, Vec<Finding>), ApiError> {
        let (standing, findings) = self.lookups.ask(questions.to_vec()).await?.unzip();
        let vouched = self.vouch_or_refuse(standing.as_ref())?;
        let block = if when.at == Some(At::Finalized) { vouched.finalized } else { vouched.latest };
        if let Some(wanted) = when.min_block.filter(|wanted| *wanted > block.number) {
            let message =
                format!("The answer would be at block {}, before {wanted}.", block.number);
            return Err(ApiError::unavailable("block_not_reached", message)
                .detail("block", block.number)
                .retry_after(Duration::from_secs(1)));
        }
        Ok((block, findings.unwrap_or_default()))
    }
}
