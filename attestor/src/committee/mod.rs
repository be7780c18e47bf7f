//! Getting a batch signed by m of n members.
//!
//! The sender asks every `peer` at once, checks each signature itself, and stops at the threshold.
//! A `member` signs only what it has verified and stored itself.

pub(crate) mod member;
mod peer;

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use alloy::primitives::{Address, B256, Bytes, Signature};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use proofmark_chain::bindings::IProofRegistry::Batch;
use proofmark_chain::{Key, digests};
use serde_json::value::RawValue;

use self::member::{ProofGroup, SignatureRequest};
use self::peer::{Peer, Refusal};
use crate::Attestor;
use crate::config::Config;
use crate::error::Error;
use crate::registry::View;
use crate::statement::{Route, Statement};
use crate::store::statements;

pub(crate) struct Committee {
    key: Key,
    peers: Vec<Peer>,
    patience: Duration,
}

/// Why a batch cannot be posted now. It is shown in readiness, so it names peers only by number.
pub(crate) struct NoQuorum {
    signatures: usize,
    threshold: usize,
    refusals: Vec<(usize, Refusal)>,
    /// Whether a member objected to what is in the batch, so that a smaller one might pass.
    pub(crate) content_refused: bool,
}

impl fmt::Display for NoQuorum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a batch got {} of the {} signatures it needs", self.signatures, self.threshold)?;
        self.refusals.iter().try_for_each(|(number, why)| write!(f, ", peer {number} {why}"))
    }
}

impl Committee {
    pub(crate) fn new(config: &Config, key: Key) -> Result<Self, Error> {
        let peers = (1..).zip(&config.peers).map(|(number, url)| Peer::new(number, url));
        let patience = Duration::from_millis(config.peer_timeout_ms);
        Ok(Self { key, peers: peers.collect::<Result<_, _>>()?, patience })
    }

    /// Whether a quorum is possible at all, were every peer a member and willing.
    pub(crate) fn can_reach(&self, view: &View) -> bool {
        let own = usize::from(view.members.contains(&self.key.address()));
        view.members.len().min(own + self.peers.len()) >= view.threshold
    }

    /// Exactly a threshold of signatures, in the order that the registry wants.
    pub(crate) async fn gather(
        &self,
        attestor: &Attestor,
        batch: &Batch,
        leaves: &[B256],
        view: &View,
    ) -> Result<Result<Vec<Bytes>, NoQuorum>, Error> {
        let registry = &attestor.registry;
        let digest = digests::batch(registry.rpc.chain_id(), registry.address, batch);
        let mut quorum = Quorum { digest, view, signatures: BTreeMap::new() };
        // The sender need not be a member, and then its own signature counts for nothing.
        quorum.add(&self.key.sign_hash(&digest).as_bytes()).ok();

        let mut refusals = Vec::new();
        if !quorum.is_reached() && !self.peers.is_empty() {
            let statements = statements::get_all(&attestor.pool, leaves).await?;
            let request = request(attestor, batch, statements)?;
            let ask = |peer| self.ask(peer, attestor, &request);
            let mut replies: FuturesUnordered<_> = self.peers.iter().map(ask).collect();
            while !quorum.is_reached()
                && let Some((number, reply)) = replies.next().await
            {
                if let Err(refusal) = reply.and_then(|signature| quorum.add(&signature)) {
                    tracing::warn!(peer = number, %refusal, "a member did not sign");
                    let peer = number.to_string();
                    metrics::counter!("proofmark_attestor_peer_failures_total", "peer" => peer)
                        .increment(1);
                    refusals.push((number, refusal));
                }
            }
        }
        if quorum.is_reached() {
            return Ok(Ok(quorum.signatures.into_values().collect()));
        }
        let content_refused = refusals.iter().any(|(_, refusal)| refusal.is_about_content());
        let (signatures, threshold) = (quorum.signatures.len(), view.threshold);
        Ok(Err(NoQuorum { signatures, threshold, refusals, content_refused }))
    }

    async fn ask(
        &self,
        peer: &Peer,
        attestor: &Attestor,
        request: &SignatureRequest,
    ) -> (usize, Result<Bytes, Refusal>) {
        let reply = tokio::time::timeout(self.patience, peer.sign(&attestor.pool, request)).await;
        (peer.number, reply.unwrap_or(Err(Refusal::Slow)))
    }
}

fn request(
    attestor: &Attestor,
    batch: &Batch,
    statements: Vec<Statement>,
) -> Result<SignatureRequest, Error> {
    let mut proofs = statements.into_iter().map(|statement| RawValue::from_string(statement.proof));
    let mut groups = Vec::new();
    for group in &batch.groups {
        let proofs: Result<_, _> = proofs.by_ref().take(group.inputsHashes.len()).collect();
        let proofs = proofs.map_err(Error::unreadable)?;
        groups.push(ProofGroup { circuit_id: group.circuitId, proofs });
    }
    let is_rooted = Route::Rooted.signed_as() == Some(batch.route);
    Ok(SignatureRequest {
        chain_id: attestor.registry.rpc.chain_id(),
        registry: attestor.registry.address,
        epoch: batch.epoch,
        committee: batch.committee,
        route: if is_rooted { Route::Rooted } else { Route::Stored },
        sender: batch.sender,
        groups,
    })
}

/// Good signatures of one digest, by signer.
struct Quorum<'a> {
    digest: B256,
    view: &'a View,
    signatures: BTreeMap<Address, Bytes>,
}

impl Quorum<'_> {
    fn is_reached(&self) -> bool {
        self.signatures.len() >= self.view.threshold
    }

    /// Re-encodes the signature, since one that recovers here but not on chain would sink the batch.
    fn add(&mut self, bytes: &[u8]) -> Result<(), Refusal> {
        let signature =
            Signature::from_raw(bytes).map_err(|_| Refusal::BadSignature)?.normalized_s();
        let signer = signature.recover_address_from_prehash(&self.digest).ok();
        let signer = signer.filter(|signer| self.view.members.contains(signer));
        let signer = signer.ok_or(Refusal::BadSignature)?;
        match self.signatures.insert(signer, signature.as_bytes().into()) {
            None => Ok(()),
            Some(_) => Err(Refusal::SameSigner),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloy::primitives::{U256, uint};

    use super::*;

    const CURVE_ORDER: U256 =
        uint!(0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141_U256);

    #[test]
    fn only_distinct_members_signing_this_digest_make_a_quorum() {
        let [first, second, outsider] = [0, 1, 2].map(Key::development);
        let members = vec![first.address(), second.address()];
        let (hash, digest) = (B256::ZERO, B256::repeat_byte(1));
        let view = View { block: 0, hash, epoch: 1, committee: 1, threshold: 2, members };
        let mut quorum = Quorum { digest, view: &view, signatures: BTreeMap::new() };
        let good = first.sign_hash(&digest);
        let mirrored = Signature::new(good.r(), CURVE_ORDER - good.s(), !good.v());

        assert_eq!(quorum.add(&mirrored.as_bytes()), Ok(()));
        assert_eq!(quorum.signatures[&first.address()][..], good.as_bytes());
        assert_eq!(quorum.add(&good.as_bytes()), Err(Refusal::SameSigner));
        for bad in [outsider.sign_hash(&digest), second.sign_hash(&hash)] {
            assert_eq!(quorum.add(&bad.as_bytes()), Err(Refusal::BadSignature));
        }
        assert_eq!(quorum.add(&[0; 64]), Err(Refusal::BadSignature));
        assert!(!quorum.is_reached());
        assert_eq!(quorum.add(&second.sign_hash(&digest).as_bytes()), Ok(()));
        assert!(quorum.is_reached());
    }
}
