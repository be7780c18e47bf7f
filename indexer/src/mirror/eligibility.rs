//! The rows that each event of `Eligibility` adds.

use alloy::primitives::Address;
use proofmark_chain::bindings::Eligibility::EligibilityEvents as Event;

use super::names;
use super::tables::{
    Ban, Issuer, IssuerChange, Override, PanelApproval, PassChange, PolicyChange, PolicyEpoch,
    PolicyTerms, RevokedSerial, Rows,
};
use crate::block::Place;
use crate::wire::Point;

/// `None` if the event holds a value that this release has no word for.
pub(super) fn apply(event: Event, at: Place, rows: &mut Rows) -> Option<()> {
    let of = |issuer_id| IssuerChange { issuer_id, ..IssuerChange::default() };
    let nobody = Some(Address::ZERO);
    match event {
        Event::IssuerRegistered(event) => {
            let country_kind = names::country_kind(event.countryKind)?;
            rows.add(at, Issuer { issuer_id: event.issuerId, country_kind });
            rows.add(
                at,
                IssuerChange {
                    owner: Some(event.owner),
                    key: Some(event.key.into()),
                    key_version: Some(1),
                    revocation_root: Some(event.revocationRoot),
                    ..of(event.issuerId)
                },
            );
        }
        Event::IssuerKeyReplaced(event) => {
            let (key, key_version) = (Some(event.key.into()), Some(event.keyVersion.into()));
            rows.add(at, IssuerChange { key, key_version, ..of(event.issuerId) });
        }
        Event::SerialsRevoked(event) => {
            let (issuer_id, revocation_root) = (event.issuerId, Some(event.root));
            let serials_added = Some(event.serials.len() as u64);
            rows.add(at, IssuerChange { revocation_root, serials_added, ..of(issuer_id) });
            for (ordinal, serial) in (0..).zip(event.serials) {
                rows.add(at, RevokedSerial { issuer_id, ordinal, serial });
            }
        }
        Event::PanelApprovalSet(event) => {
            let (issuer_id, approved) = (event.issuerId, event.approved);
            rows.add(at, PanelApproval { issuer_id, panel: event.panel.into(), approved });
        }
        Event::IssuerTransferStarted(event) => {
            let pending_owner = Some(event.pendingOwner);
            rows.add(at, IssuerChange { pending_owner, ..of(event.issuerId) });
        }
        Event::IssuerTransferred(event) => {
            let owner = Some(event.owner);
            rows.add(at, IssuerChange { owner, pending_owner: nobody, ..of(event.issuerId) });
        }

        Event::PolicyCreated(event) => {
            let (policy_id, owner) = (event.policyId, Some(event.owner));
            rows.add(at, PolicyChange { policy_id, owner, pending_owner: nobody });
        }
        Event::PolicyTermsSet(event) => rows.add(
            at,
            PolicyTerms {
                policy_id: event.policyId,
                issuer_id: event.terms.issuerId,
                min_age: event.terms.minAge.into(),
                deny_list: event.terms.denyList,
                countries: names::countries(&event.terms.countries),
                proved_only: event.terms.provedOnly,
                lifetime: event.terms.lifetime.into(),
                panel: Point::unless_zero(event.terms.panel),
            },
        ),
        Event::PolicyEpochBumped(event) => {
            let (policy_id, key_version) = (event.policyId, event.keyVersion.into());
            rows.add(at, PolicyEpoch { policy_id, epoch: event.epoch, key_version });
        }
        Event::PolicyTransferStarted(event) => {
            let (policy_id, pending_owner) = (event.policyId, Some(event.pendingOwner));
            rows.add(at, PolicyChange { policy_id, owner: None, pending_owner });
        }
        Event::PolicyTransferred(event) => {
            let (policy_id, owner) = (event.policyId, Some(event.owner));
            rows.add(at, PolicyChange { policy_id, owner, pending_owner: nobody });
        }

        Event::Enrolled(event) => rows.add(
            at,
            PassChange {
                policy_id: event.policyId,
                account: event.account,
                change: "enrolled",
                nullifier: event.nullifier,
                statement_id: Some(event.statementId),
                age_proved: Some(event.ageProved),
                country_proved: Some(event.countryProved),
                proved_at: Some(event.provedAt),
                expires_at: Some(event.expiresAt),
                policy_epoch: Some(event.policyEpoch),
                registry_epoch: Some(event.registryEpoch),
                ciphertext: Some(event.ciphertext.into()),
            },
        ),
        Event::PassEnded(event) => rows.add(
            at,
            PassChange {
                policy_id: event.policyId,
                account: event.account,
                change: names::end_cause(event.cause)?,
                nullifier: event.nullifier,
                ..PassChange::default()
            },
        ),
        Event::PassRevoked(event) => {
            let (policy_id, nullifier) = (event.policyId, event.nullifier);
            rows.add(at, Ban { policy_id, nullifier, revoked: true });
        }
        Event::PassReinstated(event) => {
            let (policy_id, nullifier) = (event.policyId, event.nullifier);
            rows.add(at, Ban { policy_id, nullifier, revoked: false });
        }
        Event::OverrideSet(event) => rows.add(
            at,
            Override {
                policy_id: event.policyId,
                nullifier: event.nullifier,
                flag: names::flag(event.flag)?,
                value: names::override_value(event.value)?,
                policy_epoch: event.policyEpoch,
            },
        ),

        // No answer depends on these.
        Event::Configured(_) | Event::ConsentCancelled(_) => {}
        // The token's events are dropped before they get here, and the others are never logged.
        Event::Transfer(_)
        | Event::Locked(_)
        | Event::Unlocked(_)
        | Event::Approval(_)
        | Event::ApprovalForAll(_)
        | Event::EIP712DomainChanged(_) => return None,
    }
    Some(())
}
