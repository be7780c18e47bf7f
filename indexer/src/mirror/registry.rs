//! The rows that each event of `ProofRegistry` adds.

use alloy::primitives::{Address, B256, U256};
use proofmark_chain::bindings::ProofRegistry::{BatchPosted, ProofRegistryEvents as Event};

use super::names;
use super::tables::{
    Batch, Challenge, Circuit, MemberChange, Payment, Posting, RegistryChange, RegistryEpoch,
    RegistryTerms, Retirement, Rows, Ruling, Strike,
};
use crate::block::Place;

/// Words of a Groth16 key before the points of its inputs: alpha, beta, gamma, delta and `IC[0]`.
const FIXED_KEY_WORDS: u64 = 2 + 4 + 4 + 4 + 2;

/// `None` if the event holds a value that this release has no word for.
pub(super) fn apply(
    event: Event,
    at: Place,
    timestamp: Option<u64>,
    rows: &mut Rows,
) -> Option<()> {
    let unchanged = RegistryChange::default;
    let of = |member| MemberChange { member, ..MemberChange::default() };
    match event {
        Event::TermsSet(event) => rows.add(
            at,
            RegistryTerms {
                committee_delay: event.terms.committeeDelay.into(),
                challenge_period: event.terms.challengePeriod.into(),
                answer_period: event.terms.answerPeriod.into(),
                unbonding_period: event.terms.unbondingPeriod.into(),
                stake: event.terms.stake.to(),
                bond: event.terms.bond.to(),
            },
        ),
        Event::EpochBumped(event) => rows.add(at, RegistryEpoch { epoch: event.epoch }),
        Event::OwnershipTransferStarted(event) => {
            rows.add(at, RegistryChange { pending_owner: Some(event.newOwner), ..unchanged() });
        }
        Event::OwnershipTransferred(event) => {
            let (owner, pending_owner) = (Some(event.newOwner), Some(Address::ZERO));
            rows.add(at, RegistryChange { owner, pending_owner, ..unchanged() });
        }

        Event::CircuitRegistered(event) => rows.add(
            at,
            Circuit {
                circuit_id: event.circuitId,
                system: names::system(event.system),
                key_hash: event.keyHash,
                input_count: (event.key.len() as u64).checked_sub(FIXED_KEY_WORDS).map(|n| n / 2),
            },
        ),
        Event::CircuitRetired(event) => rows.add(at, Retirement { circuit_id: event.circuitId }),

        Event::MemberProposed(event) => {
            let joinable_at = Some(event.joinableAt.to());
            rows.add(at, MemberChange { joinable_at, ..of(event.member) });
        }
        Event::MemberProposalCancelled(event) => {
            rows.add(at, MemberChange { joinable_at: Some(0), ..of(event.member) });
        }
        Event::MemberJoined(event) => {
            let (active, stake) = (Some(true), Some(event.stake));
            let (joinable_at, releasable_at) = (Some(0), Some(0));
            let member = of(event.member);
            rows.add(at, MemberChange { active, stake, joinable_at, releasable_at, ..member });
            rows.add(at, RegistryChange { committee: Some(event.committee), ..unchanged() });
        }
        Event::MemberRemoved(event) => {
            let releasable_at = Some(event.releasableAt.to());
            rows.add(at, MemberChange { active: Some(false), releasable_at, ..of(event.member) });
            rows.add(at, RegistryChange { committee: Some(event.committee), ..unchanged() });
        }
        Event::StakeReleased(event) => {
            rows.add(at, MemberChange { stake: Some(U256::ZERO), ..of(event.member) });
        }
        Event::MemberSlashed(event) => {
            let (slashed, stake, joinable_at) = (Some(true), Some(U256::ZERO), Some(0));
            rows.add(at, MemberChange { slashed, stake, joinable_at, ..of(event.member) });
        }
        Event::ThresholdProposed(event) => rows.add(
            at,
            RegistryChange {
                proposed_threshold: Some(event.threshold.into()),
                threshold_applicable_at: Some(event.applicableAt.to()),
                ..unchanged()
            },
        ),
        Event::ThresholdSet(event) => rows.add(
            at,
            RegistryChange {
                committee: Some(event.committee),
                threshold: Some(event.threshold.into()),
                proposed_threshold: Some(0),
                threshold_applicable_at: Some(0),
                ..unchanged()
            },
        ),

        Event::BatchPosted(event) => apply_batch(event, at, rows)?,
        Event::StatementProved(event) => {
            let statement = (event.circuitId, event.inputsHash);
            rows.add(at, posting(0, statement, "proved", event.epoch, timestamp?));
        }
        Event::StatementStruck(event) => {
            rows.add(at, Strike { statement_id: event.statementId, struck: true });
        }
        Event::StrikeLifted(event) => {
            rows.add(at, Strike { statement_id: event.statementId, struck: false });
        }

        Event::ChallengeOpened(event) => rows.add(
            at,
            Challenge {
                challenge_id: event.challengeId,
                batch_id: event.batchId,
                statement_id: event.statementId,
                circuit_id: event.circuitId,
                inputs_hash: event.inputsHash,
                challenger: event.challenger,
                bond: event.bond,
                deadline: event.deadline.to(),
            },
        ),
        Event::ChallengeDismissed(event) => {
            let (challenge_id, reward) = (event.challengeId, event.reward);
            let answerer = Some(event.answerer);
            rows.add(at, Ruling { challenge_id, status: "dismissed", answerer, reward });
        }
        Event::ChallengeUpheld(event) => {
            let (challenge_id, reward) = (event.challengeId, event.reward);
            rows.add(at, Ruling { challenge_id, status: "upheld", answerer: None, reward });
        }

        Event::Credited(event) => {
            let (account, credited) = (event.account, event.amount);
            rows.add(at, Payment { account, credited, withdrawn: U256::ZERO });
        }
        Event::Withdrawn(event) => {
            let (account, withdrawn) = (event.account, event.amount);
            rows.add(at, Payment { account, credited: U256::ZERO, withdrawn });
        }
        Event::Burnt(event) => {
            rows.add(at, RegistryChange { burnt_added: Some(event.amount), ..unchanged() });
        }
    }
    Some(())
}

fn apply_batch(event: BatchPosted, at: Place, rows: &mut Rows) -> Option<()> {
    let (route, posted_at) = (names::route(event.route)?, event.postedAt.to());
    let mut count = 0;
    for group in &event.groups {
        for inputs_hash in &group.inputsHashes {
            let statement = (group.circuitId, *inputs_hash);
            rows.add(at, posting(count, statement, route, event.epoch, posted_at));
            count += 1;
        }
    }
    rows.add(
        at,
        Batch {
            batch_id: event.batchId,
            epoch: event.epoch,
            committee: event.committee,
            route,
            root: event.root,
            posted_at,
            signers: event.signers,
            statement_count: count,
        },
    );
    Some(())
}

fn posting(
    ordinal: u64,
    (circuit_id, inputs_hash): (B256, B256),
    route: &'static str,
    epoch: u64,
    posted_at: u64,
) -> Posting {
    let statement_id = names::statement_id(circuit_id, inputs_hash);
    Posting { ordinal, statement_id, circuit_id, inputs_hash, route, epoch, posted_at }
}
