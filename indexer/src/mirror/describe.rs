//! Events as the feed shows them. Lists that can be long are left to the routes that page them.

use alloy::primitives::{Address, B256, U256};
use alloy::sol_types::SolEventInterface;
use proofmark_chain::bindings::Eligibility::EligibilityEvents;
use proofmark_chain::bindings::ProofRegistry::ProofRegistryEvents;
use serde_json::{Value, json};

use super::{REGISTRY, names};
use crate::wire::{Account, Point, Time};

type Described = (&'static str, Value);

/// The type and the data of a stored log.
pub(crate) fn describe(contract: &str, topics: &[u8], data: &[u8]) -> Option<Described> {
    let topics: Vec<B256> = topics.as_chunks().0.iter().map(B256::from).collect();
    if contract == REGISTRY {
        ProofRegistryEvents::decode_raw_log(&topics, data).ok().map(registry)
    } else {
        eligibility(EligibilityEvents::decode_raw_log(&topics, data).ok()?)
    }
}

macro_rules! event {
    ($type:literal $(, $field:ident: $value:expr)* $(,)?) => {
        ($type, json!({ $(stringify!($field): $value),* }))
    };
}

fn id(number: U256) -> u64 {
    number.saturating_to()
}

fn who(address: Address) -> Option<Account> {
    Account::unless_zero(address)
}

fn registry(event: ProofRegistryEvents) -> Described {
    use ProofRegistryEvents::*;
    match event {
        TermsSet(e) => event!("terms_set",
            committee_delay_seconds: e.terms.committeeDelay,
            challenge_period_seconds: e.terms.challengePeriod,
            answer_period_seconds: e.terms.answerPeriod,
            unbonding_period_seconds: e.terms.unbondingPeriod,
            stake: e.terms.stake.to_string(), bond: e.terms.bond.to_string()),
        EpochBumped(e) => event!("epoch_bumped", epoch: e.epoch),
        OwnershipTransferStarted(e) => {
            event!("ownership_transfer_started", pending_owner: who(e.newOwner))
        }
        OwnershipTransferred(e) => event!("ownership_transferred", owner: who(e.newOwner)),
        CircuitRegistered(e) => event!("circuit_registered",
            circuit_id: e.circuitId, system: names::system(e.system), key_hash: e.keyHash),
        CircuitRetired(e) => event!("circuit_retired", circuit_id: e.circuitId),
        MemberProposed(e) => event!("member_proposed",
            member: who(e.member), joinable_at: Time::from_unix(e.joinableAt.to())),
        MemberProposalCancelled(e) => event!("member_proposal_cancelled", member: who(e.member)),
        MemberJoined(e) => event!("member_joined",
            member: who(e.member), committee: e.committee, stake: e.stake.to_string()),
        MemberRemoved(e) => event!("member_removed", member: who(e.member),
            committee: e.committee, releasable_at: Time::from_unix(e.releasableAt.to())),
        StakeReleased(e) => {
            event!("stake_released", member: who(e.member), amount: e.amount.to_string())
        }
        MemberSlashed(e) => event!("member_slashed",
            member: who(e.member), challenge_id: e.challengeId, amount: e.amount.to_string()),
        ThresholdProposed(e) => event!("threshold_proposed",
            threshold: e.threshold, applicable_at: Time::from_unix(e.applicableAt.to())),
        ThresholdSet(e) => event!("threshold_set", threshold: e.threshold, committee: e.committee),
        BatchPosted(e) => event!("batch_posted",
            batch_id: e.batchId, epoch: e.epoch, committee: e.committee,
            route: names::route(e.route), root: e.root, posted_at: Time::from_unix(e.postedAt.to()),
            signers: e.signers.iter().copied().map(who).collect::<Vec<_>>(),
            statement_count: e.groups.iter().map(|group| group.inputsHashes.len()).sum::<usize>()),
        StatementProved(e) => event!("statement_proved",
            statement_id: names::statement_id(e.circuitId, e.inputsHash),
            circuit_id: e.circuitId, inputs_hash: e.inputsHash, epoch: e.epoch),
        StatementStruck(e) => event!("statement_struck", statement_id: e.statementId),
        StrikeLifted(e) => event!("strike_lifted", statement_id: e.statementId),
        ChallengeOpened(e) => event!("challenge_opened",
            challenge_id: e.challengeId, batch_id: e.batchId, statement_id: e.statementId,
            circuit_id: e.circuitId, inputs_hash: e.inputsHash, challenger: who(e.challenger),
            bond: e.bond.to_string(), deadline: Time::from_unix(e.deadline.to())),
        ChallengeDismissed(e) => event!("challenge_dismissed",
            challenge_id: e.challengeId, statement_id: e.statementId,
            answerer: who(e.answerer), reward: e.reward.to_string()),
        ChallengeUpheld(e) => event!("challenge_upheld",
            challenge_id: e.challengeId, statement_id: e.statementId, reward: e.reward.to_string()),
        Credited(e) => event!("credited", account: who(e.account), amount: e.amount.to_string()),
        Withdrawn(e) => event!("withdrawn",
            account: who(e.account), to: who(e.to), amount: e.amount.to_string()),
        Burnt(e) => event!("burnt", amount: e.amount.to_string()),
    }
}

fn eligibility(event: EligibilityEvents) -> Option<Described> {
    use EligibilityEvents::*;
    Some(match event {
        Configured(e) => event!("configured", registry: who(e.registry), circuit_id: e.circuitId),
        IssuerRegistered(e) => event!("issuer_registered",
            issuer_id: id(e.issuerId), owner: who(e.owner), key: Point::from(e.key),
            country_kind: names::country_kind(e.countryKind),
            revocation_root: e.revocationRoot.to_string()),
        IssuerKeyReplaced(e) => event!("issuer_key_replaced",
            issuer_id: id(e.issuerId), key: Point::from(e.key), key_version: e.keyVersion),
        SerialsRevoked(e) => event!("serials_revoked",
            issuer_id: id(e.issuerId), root: e.root.to_string(), serial_count: e.serials.len(),
            previous_root_lapses_at: Time::from_unix(e.previousRootLapsesAt)),
        PanelApprovalSet(e) => event!("panel_approval_set",
            issuer_id: id(e.issuerId), panel: Point::from(e.panel), approved: e.approved),
        IssuerTransferStarted(e) => event!("issuer_transfer_started",
            issuer_id: id(e.issuerId), pending_owner: who(e.pendingOwner)),
        IssuerTransferred(e) => {
            event!("issuer_transferred", issuer_id: id(e.issuerId), owner: who(e.owner))
        }
        PolicyCreated(e) => {
            event!("policy_created", policy_id: id(e.policyId), owner: who(e.owner))
        }
        PolicyTermsSet(e) => event!("policy_terms_set",
            policy_id: id(e.policyId), issuer_id: id(e.terms.issuerId), min_age: e.terms.minAge,
            deny_list: e.terms.denyList, countries: names::countries(&e.terms.countries),
            proved_only: e.terms.provedOnly, lifetime_seconds: e.terms.lifetime,
            panel: Point::unless_zero(e.terms.panel)),
        PolicyEpochBumped(e) => event!("policy_epoch_bumped",
            policy_id: id(e.policyId), epoch: e.epoch, key_version: e.keyVersion),
        PolicyTransferStarted(e) => event!("policy_transfer_started",
            policy_id: id(e.policyId), pending_owner: who(e.pendingOwner)),
        PolicyTransferred(e) => {
            event!("policy_transferred", policy_id: id(e.policyId), owner: who(e.owner))
        }
        Enrolled(e) => event!("enrolled",
            policy_id: id(e.policyId), address: who(e.account), statement_id: e.statementId,
            nullifier: e.nullifier.to_string(),
            age_proved: e.ageProved, country_proved: e.countryProved,
            proved_at: Time::from_unix(e.provedAt), expires_at: Time::from_unix(e.expiresAt),
            policy_epoch: e.policyEpoch, registry_epoch: e.registryEpoch,
            ciphertext: e.ciphertext.map(|word| word.to_string())),
        PassEnded(e) => event!("pass_ended", policy_id: id(e.policyId), address: who(e.account),
            nullifier: e.nullifier.to_string(), cause: names::end_cause(e.cause)),
        PassRevoked(e) => {
            event!("pass_revoked", policy_id: id(e.policyId), nullifier: e.nullifier.to_string())
        }
        PassReinstated(e) => {
            event!("pass_reinstated", policy_id: id(e.policyId), nullifier: e.nullifier.to_string())
        }
        OverrideSet(e) => event!("override_set",
            policy_id: id(e.policyId), nullifier: e.nullifier.to_string(),
            flag: names::flag(e.flag), value: names::override_value(e.value),
            policy_epoch: e.policyEpoch),
        ConsentCancelled(e) => {
            event!("consent_cancelled", address: who(e.account), nonce: e.nonce.to_string())
        }
        Transfer(_)
        | Locked(_)
        | Unlocked(_)
        | Approval(_)
        | ApprovalForAll(_)
        | EIP712DomainChanged(_) => return None,
    })
}
