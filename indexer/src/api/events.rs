//! The feed of events, in which nothing is skipped and nothing is changed after the fact.

use proofmark_service::{ApiError, Query};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::{IntoParams, ToSchema};

use super::paging::limit;
use super::{Answer, Reply, State, row_id};
use crate::block::Place;
use crate::mirror::describe;
use crate::store::events::{self, Entry};
use crate::wire::Hash;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct After {
    /// The `next_after_id` of the page before.
    #[param(default = 0)]
    after_id: Option<u64>,
    /// The most to return.
    #[param(minimum = 1, maximum = 1000, default = 100)]
    limit: Option<u32>,
}

/// The fields that place it on the chain are null for a `reset`, and for a `retracted` are those of
/// the event retracted.
#[derive(Serialize, ToSchema)]
#[schema(as = IndexedEvent)]
struct Event {
    /// One more than the last.
    id: i64,
    /// The contract's event in snake case; `retracted`; or `reset`, which retracts all before it.
    r#type: &'static str,
    /// The id of the event that a reorg has undone.
    retracts: Option<i64>,
    /// `registry` or `eligibility`.
    contract: Option<String>,
    block_number: Option<u64>,
    block_hash: Option<Hash>,
    tx_hash: Option<Hash>,
    log_index: Option<u64>,
    /// The event's fields. For a `retracted`, the `type` and `data` of the event retracted.
    #[schema(value_type = HashMap<String, Value>)]
    data: Value,
}

#[derive(Serialize, ToSchema)]
pub(super) struct ChainEventPage {
    events: Vec<Event>,
    next_after_id: u64,
}

/// Both contracts' events, in order
///
/// A reorg appears as `retracted` events, newest first, and then the events of the new blocks.
#[utoipa::path(get, path = "/api/v1/events", tag = "indexer", params(After),
    responses((status = 200, description = "A page", body = Answer<ChainEventPage>)))]
pub(super) async fn list_chain_events(
    api: State,
    Query(after): Query<After>,
) -> Reply<Answer<ChainEventPage>> {
    let (after_id, limit) = (after.after_id.unwrap_or(0), limit(after.limit)?);
    let mut snapshot = api.snapshot().await?;
    let entries = events::after(&mut snapshot.transaction, row_id(after_id), limit.into()).await?;
    let next_after_id = entries.last().map_or(after_id, |entry| entry.id.cast_unsigned());
    let events = entries.into_iter().map(present).collect::<Result<_, _>>()?;
    snapshot.answer(ChainEventPage { events, next_after_id })
}

fn present(entry: Entry) -> Result<Event, ApiError> {
    let Entry { id, retracts, place, block_hash, tx_hash, contract, topics, data } = entry;
    let (r#type, data) = match (&contract, topics.zip(data)) {
        (Some(contract), Some((topics, data))) => {
            let unreadable = || ApiError::internal(format_args!("event {id} cannot be read"));
            let (r#type, data) = describe(contract, &topics, &data).ok_or_else(unreadable)?;
            match retracts {
                Some(_) => ("retracted", json!({ "type": r#type, "data": data })),
                None => (r#type, data),
            }
        }
        _ => ("reset", json!({})),
    };
    let (block_number, log_index) = (place.map(Place::block), place.map(Place::log_index));
    Ok(Event { id, r#type, retracts, contract, block_number, block_hash, tx_hash, log_index, data })
}
