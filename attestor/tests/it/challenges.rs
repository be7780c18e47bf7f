//! Challenges against true statements.

use alloy::primitives::{B256, U256};
use proofmark_attestor::Config;
use proofmark_chain::Key;
use proofmark_chain::bindings::IProofRegistry::Evidence;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_faults::{Fault, FaultProxy, Wording};
use proofmark_proofs::simulate::Simulated;

use crate::chain::{Chain, eventually, member_key, owner, proof};
use crate::committee::as_peer;
use crate::member::{Member, quick, setup};

/// Challenges the only statement of the last batch.
async fn challenge(chain: &Chain, proof: &Simulated) -> B256 {
    let batch = chain.events::<abi::BatchPosted>().await.pop().unwrap();
    let evidence = Evidence {
        epoch: batch.epoch,
        route: batch.route,
        circuitId: proof.proof.circuit_id(),
        inputsHash: proof.proof.inputs_hash(),
        path: Vec::new(),
        signers: batch.signers,
    };
    let bond = chain.call(abi::bondForCall { circuitId: evidence.circuitId }).await;
    let receipt = chain.pay(&Key::development(9), abi::challengeCall { evidence }, bond).await;
    receipt.events::<abi::ChallengeOpened>(chain.deployment.registry)[0].challengeId
}

async fn dismissal(chain: &Chain) -> abi::ChallengeDismissed {
    let dismissals = async || chain.events::<abi::ChallengeDismissed>().await;
    eventually("the challenge was dismissed", async || !dismissals().await.is_empty()).await;
    dismissals().await.remove(0)
}

#[tokio::test]
async fn a_challenge_is_answered_though_its_log_is_withheld_at_first_and_ranges_are_short() {
    let chain = Chain::start().await;
    let proxy = FaultProxy::start(&chain.node.url(), 1).await;
    let attestor = Member::behind(&chain, proxy.url(), quick()).await;
    attestor.submit_by("rooted", &proof(1)).await.ok(202);
    attestor.mined(&proof(1)).await;

    proxy.always(Fault::EmptyLogs);
    let id = challenge(&chain, &proof(1)).await;
    let asked = proxy.calls("eth_getLogs");
    eventually("it looked again", async || proxy.calls("eth_getLogs") > asked + 2).await;
    proxy.clear();
    proxy.always(Fault::RangeLimit { blocks: 2, wording: Wording::Unknown });

    let dismissed = dismissal(&chain).await;
    assert_eq!((dismissed.challengeId, dismissed.answerer), (id, member_key(1).address()));
    assert!(dismissed.reward > U256::ZERO);
}

#[tokio::test]
async fn a_member_that_only_signed_answers_after_a_restart_and_a_new_epoch() {
    let chain = Chain::with_committee(2, 2).await;
    let signer = Member::serve(setup(&chain, 2).await, quick()).await;
    let config = Config { peers: vec![as_peer(&signer).await], ..quick() };
    let sender = Member::start(&chain, config).await;
    sender.submit(&proof(1)).await.ok(202);
    sender.mined(&proof(1)).await;
    sender.stop().await;
    let signer = signer.stop().await;

    challenge(&chain, &proof(1)).await;
    chain.send(&owner(), abi::bumpEpochCall {}).await;
    chain.control.mine(70).await;
    let _signer = Member::serve(signer, quick()).await;
    assert_eq!(dismissal(&chain).await.answerer, member_key(2).address());
}

#[tokio::test]
async fn a_struck_statement_reads_voided_until_a_proof_on_chain_lifts_the_strike() {
    let chain = Chain::with_committee(1, 2).await;
    let attestor = Member::start(&chain, quick()).await;
    attestor.submit(&proof(1)).await.ok(202);
    attestor.mined(&proof(1)).await;
    let ejected = attestor.stop().await;
    let id = challenge(&chain, &proof(1)).await;
    chain.control.skip_time(601).await;
    chain.send(&owner(), abi::resolveCall { challengeId: id }).await;

    let successor = proofmark_attestor::Setup { key: member_key(2), ..ejected };
    let attestor = Member::serve(successor, quick()).await;
    assert_eq!(attestor.reaches(&proof(1), "voided").await["reason"], "struck");
    attestor.submit(&proof(1)).await.refused(409, "statement_struck");

    attestor.submit_by("proved", &proof(1)).await.ok(202);
    attestor.mined(&proof(1)).await;
    assert!(chain.is_verified(&proof(1)).await);
    eventually("it was lifted", async || attestor.submit(&proof(1)).await.status == 202).await;
}
