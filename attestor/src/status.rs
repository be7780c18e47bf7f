//! What a statement's postings add up to, given the registry's epoch.

use serde::Serialize;
use utoipa::ToSchema;

use crate::statement::{Route, Stage};
use crate::store::statements::Posting;

/// Where a statement stands. It follows the chain, so a reorg can move it back.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
#[schema(as = ProofStatus)]
pub(crate) enum Status {
    /// Accepted, and not in a block.
    Queued,
    /// In a block.
    Posted,
    /// As many blocks deep as the operator asks for.
    Confirmed,
    /// In a final block.
    Finalized,
    /// The registry does not, and will not, vouch for it.
    Voided,
}

/// Why a statement is voided.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum VoidReason {
    /// Submit it again.
    EpochRaised,
    /// It lost a challenge. Only the proved route lifts that.
    Struck,
    /// Its circuit was retired before it was posted.
    CircuitRetired,
}

impl From<Stage> for Status {
    fn from(stage: Stage) -> Self {
        match stage {
            Stage::Queued => Self::Queued,
            Stage::Posted => Self::Posted,
            Stage::Confirmed => Self::Confirmed,
            Stage::Finalized => Self::Finalized,
        }
    }
}

/// A posting's stage, or why it no longer counts.
pub(crate) type Standing = Result<Stage, VoidReason>;

/// The posting that speaks for a statement: its newest that still counts, or else its newest.
pub(crate) fn judge(newest_first: &[Posting], epoch: u64) -> Option<(&Posting, Standing)> {
    let is_current = |posting: &Posting| posting.epoch.is_some_and(|of| of.unsigned_abs() >= epoch);
    // A repeat waits only until the leader notices it, and must not hide the batch that it repeats.
    let is_repeat = |posting: &&Posting| {
        posting.batch.is_none()
            && newest_first.iter().any(|other| other.route == posting.route && is_current(other))
    };
    let standing = |posting: &Posting| match posting.stage {
        _ if posting.struck && posting.route != Route::Proved => Err(VoidReason::Struck),
        None if posting.retired => Err(VoidReason::CircuitRetired),
        // One that is in flight under an old epoch will be refused, and signed again.
        None | Some(Stage::Queued) => Ok(Stage::Queued),
        Some(stage) if is_current(posting) => Ok(stage),
        Some(_) => Err(VoidReason::EpochRaised),
    };
    let postings = newest_first.iter().filter(|posting| !is_repeat(posting));
    postings
        .map(|posting| (posting, standing(posting)))
        .min_by_key(|(_, standing)| standing.is_err())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn posting(route: Route, batch: Option<(i64, Stage)>) -> Posting {
        Posting {
            route,
            retired: false,
            struck: false,
            batch: batch.map(|_| 1),
            epoch: batch.map(|(epoch, _)| epoch),
            stage: batch.map(|(_, stage)| stage),
            batch_id: None,
            tx_hash: None,
            block_number: None,
        }
    }

    fn standing(newest_first: &[Posting], epoch: u64) -> Standing {
        judge(newest_first, epoch).unwrap().1
    }

    #[test]
    fn a_raised_epoch_voids_what_was_posted_but_not_what_is_on_its_way() {
        let posted = posting(Route::Stored, Some((1, Stage::Finalized)));
        let flying = posting(Route::Stored, Some((1, Stage::Queued)));
        assert_eq!(standing(std::slice::from_ref(&posted), 2), Err(VoidReason::EpochRaised));
        assert_eq!(standing(&[flying], 2), Ok(Stage::Queued));
        assert_eq!(standing(&[posting(Route::Stored, None), posted], 2), Ok(Stage::Queued));
    }

    #[test]
    fn a_repeat_does_not_hide_its_batch_but_another_route_speaks_for_itself() {
        let posted = posting(Route::Stored, Some((1, Stage::Posted)));
        assert_eq!(standing(&[posting(Route::Stored, None), posted.clone()], 1), Ok(Stage::Posted));
        assert_eq!(standing(&[posting(Route::Rooted, None), posted], 1), Ok(Stage::Queued));
    }

    #[test]
    fn retirement_voids_only_what_waits_and_a_strike_all_but_a_proof() {
        let posted = Some((1, Stage::Posted));
        let retired = |batch| [Posting { retired: true, ..posting(Route::Stored, batch) }];
        assert_eq!(standing(&retired(None), 1), Err(VoidReason::CircuitRetired));
        assert_eq!(standing(&retired(posted), 1), Ok(Stage::Posted));
        let struck = |route| [Posting { struck: true, ..posting(route, posted) }];
        assert_eq!(standing(&struck(Route::Rooted), 1), Err(VoidReason::Struck));
        assert_eq!(standing(&struck(Route::Proved), 1), Ok(Stage::Posted));
    }
}
