use alloy::primitives::U256;
use futures_util::future::join_all;
use proofmark_chain::Rpc;
use proofmark_chain::bindings::Eligibility;
use proofmark_credential::{HolderSecret, RevocationList, Serial};
use proofmark_faults::{Anvil, Fault, FaultProxy, Wording};
use proofmark_issuer::Parts;

use crate::applicant::{Applicant, ERIKA, Passport};
use crate::world::{Client, World, admin, because, eventually};

async fn holders(world: &World, count: usize) -> (Vec<Applicant>, Vec<Serial>) {
    let (mut applicants, mut serials) = (Vec::new(), Vec::new());
    for n in 0..count {
        let passport =
            Passport { number: &format!("N0000000{n}"), born: &format!("8{n}0101"), ..ERIKA };
        applicants.push(Applicant::approved(world, passport, &HolderSecret::generate()).await);
        serials.push(applicants[n].credential().await.claims().serial);
    }
    (applicants, serials)
}

async fn chain_lists(world: &World, serials: &[Serial]) {
    let root = RevocationList::new(serials.iter().copied()).unwrap().root();
    eventually("the chain has the list's root", async || {
        world.issuer_on_chain().await.revocationRoot == root
    })
    .await;
    assert_eq!(
        world.issuer_on_chain().await.revokedCount,
        serials.len() as u64,
        "each serial is logged once"
    );
}

async fn shown_as_posted(staff: &Client, applicant: &Applicant) {
    let status = async || {
        staff.get(&applicant.path("")).await.expect(200)["credentials"][0]["revocation"]["status"]
            .take()
    };
    eventually("the case says posted", async || status().await == "posted").await;
}

#[tokio::test]
async fn revocations_at_two_replicas_each_reach_the_chain_once_and_outlive_the_leader() {
    let mut world = World::start().await;
    let proxy = FaultProxy::start(&world.anvil.url(), 7).await;
    proxy.always(Fault::RangeLimit { blocks: 2, wording: Wording::Unknown });
    proxy.times(Fault::EmptyLogs, 1);
    let second = world
        .replica(Parts { rpc: Rpc::connect(&[proxy.url()]).await.unwrap(), ..world.parts() })
        .await
        .unwrap();
    let replicas = [world.staff.clone(), second];
    let (applicants, serials) = holders(&world, 5).await;

    let revoke = async |n: usize, replica: usize| {
        replicas[replica].post(&applicants[n].path("/revocations"), because()).await.expect(202)
    };
    join_all((0..4).map(|n| revoke(n, n % 2))).await;
    chain_lists(&world, &serials[..4]).await;

    // The second replica has to read the whole list when it takes over, through a poor node.
    Anvil::new(world.anvil.url()).mine(5).await;
    revoke(4, 1).await;
    world.stop_first_replica();
    chain_lists(&world, &serials).await;
    shown_as_posted(&replicas[1], &applicants[4]).await;
}

#[tokio::test]
async fn a_revocation_builds_on_serials_posted_by_hand_and_returns_after_a_reorg() {
    let world = World::start().await;
    let (applicants, serials) = holders(&world, 2).await;
    let by_hand = [Serial::random(), serials[0]];
    let revoke = Eligibility::revokeSerialsCall {
        issuerId: U256::ONE,
        previousRoot: RevocationList::default().root(),
        root: RevocationList::new(by_hand).unwrap().root(),
        serials: by_hand.map(Serial::get).into(),
    };
    world.send(&admin(), &revoke).await.unwrap();
    shown_as_posted(&world.staff, &applicants[0]).await;
    applicants[0].fetch().await.refused(409, "credential_ended");

    world.staff.post(&applicants[1].path("/revocations"), because()).await.expect(202);
    let all = [by_hand[0], serials[0], serials[1]];
    chain_lists(&world, &all).await;
    shown_as_posted(&world.staff, &applicants[1]).await;
    Anvil::new(world.anvil.url()).reorg(1).await;
    chain_lists(&world, &all).await;
}
