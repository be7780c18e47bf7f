use alloy::primitives::U256;
use proofmark_chain::bindings::{Eligibility, IEligibility, ProofRegistry};
use proofmark_chain::{Key, SendError};
use proofmark_credential::panel::{self, KeyShare};
use proofmark_credential::{
    Ciphertext, Claim, CountrySet, Credential, Enrollment, HolderSecret, Policy, Prover,
    RevocationList, Shortfall, scope,
};
use proofmark_faults::Anvil;
use proofmark_issuer::{Contract, ContractError};
use serde_json::json;

use crate::applicant::{Applicant, ERIKA};
use crate::privacy::{dump, holds};
use crate::world::{World, admin, because, column, eventually, signing_key, text};

const LIFETIME: u32 = 86_400;

fn two_of_three() -> Vec<KeyShare> {
    let (states, announcements): (Vec<_>, Vec<_>) =
        (1..=3).map(|member| panel::join("court", 2, 3, member).unwrap()).unzip();
    let dealings: Vec<_> = states.iter().map(|state| state.deal(&announcements).unwrap()).collect();
    states.iter().map(|state| state.finish(&announcements, &dealings).unwrap().0).collect()
}

fn terms(panel: [U256; 2]) -> IEligibility::Terms {
    IEligibility::Terms {
        issuerId: U256::ONE,
        minAge: 18,
        denyList: false,
        provedOnly: false,
        lifetime: LIFETIME,
        countries: CountrySet::eu().words(),
        panel,
    }
}

async fn enroll(
    world: &World,
    prover: &Prover,
    wallet: &Key,
    enrollment: Enrollment<'_>,
) -> Result<(), SendError> {
    let enrollment = Enrollment { proved_at: world.rpc.now().await.unwrap(), ..enrollment };
    let proof = prover.prove(&enrollment.prepare(Claim::Whole).unwrap(), |_| {}).unwrap();
    let prove = ProofRegistry::proveCall {
        circuitId: world.deployment.circuit_id,
        proof: proof.evm_words(),
        inputs: proof.inputs().into(),
    };
    world.send_to(world.deployment.registry, wallet, &prove).await.unwrap();
    world
        .send(wallet, &Eligibility::enrollCall { policyId: U256::ONE, inputs: proof.inputs() })
        .await
        .map(drop)
}

async fn reviewed_credential(world: &World, holder: &HolderSecret) -> (Applicant, Credential) {
    world.import_ofac().await;
    let applicant = Applicant::new(world).await;
    applicant.post("/documents", ERIKA.mrz()).await.expect(201);
    let screening = world.staff.post(&applicant.path("/screenings"), json!({})).await.expect(201);
    assert_eq!(screening["overall_assessment"]["status"], "NO_MATCH");
    applicant.consent(holder).await.expect(201);
    let proposal =
        world.staff.post(&applicant.path("/decision-proposals"), json!({})).await.expect(201);
    assert_eq!(
        (&proposal["recommended_outcome"], &applicant.case().await["current_status"]),
        (&json!("approved"), &json!("PENDING_REVIEW"))
    );
    applicant.decided(&world.staff, "approved").await.expect(201);
    let credential = applicant.credential().await;
    (applicant, credential)
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_reviewed_holder_enrols_is_disclosed_by_two_of_three_and_cannot_enrol_again() {
    let world = World::start().await;
    let (shares, holder, wallet) = (two_of_three(), HolderSecret::generate(), Key::development(7));
    let panel = shares[0].panel();
    let approve = Eligibility::setPanelApprovalCall {
        issuerId: U256::ONE,
        panel: panel.key().words(),
        approved: true,
    };
    world.send(&admin(), &approve).await.unwrap();
    world
        .send(&admin(), &Eligibility::createPolicyCall { terms: terms(panel.key().words()) })
        .await
        .unwrap();
    let (applicant, credential) = reviewed_credential(&world, &holder).await;
    let serial = credential.claims().serial;

    let mut request = json!({ "policy_id": 1, "account": wallet.address(), "legal_basis": "Order 12/34", "panel": panel });
    world.staff.post("/disclosures", request.clone()).await.refused(404, "pass_not_found");
    let policy = Policy {
        scope: scope(world.rpc.chain_id(), world.deployment.eligibility, U256::ONE),
        epoch: 1,
        issuer: signing_key().public(),
        min_age: 18,
        allowed: CountrySet::eu(),
        lifetime: LIFETIME.into(),
        panel: Some(panel.key()),
    };
    let (prover, unrevoked) = (Prover::development().unwrap(), RevocationList::default());
    let enrollment = || Enrollment {
        holder: &holder,
        credential: &credential,
        policy: &policy,
        revocations: &unrevoked,
        wallet: wallet.address(),
        proved_at: 0,
    };
    enroll(&world, &prover, &wallet, enrollment()).await.unwrap();
    assert!(
        world
            .call(&Eligibility::isEligibleCall { policyId: U256::ONE, account: wallet.address() })
            .await
    );

    let opened = world.staff.post("/disclosures", request.clone()).await.expect(201);
    request["panel"] = json!(two_of_three()[0].panel());
    world.staff.post("/disclosures", request.clone()).await.refused(422, "wrong_panel");
    request["policy_id"] = json!(u64::MAX);
    world.staff.post("/disclosures", request).await.refused(404, "policy_not_found");
    let path = |rest: &str| format!("/disclosures/{}{rest}", text(&opened["id"]));
    let contract =
        Contract { rpc: world.rpc.clone(), address: world.deployment.eligibility, start_block: 0 };
    let pass = contract.sealed_pass(1, wallet.address(), None).await.unwrap();
    let answer = async |member: usize, ciphertext: &Ciphertext| {
        world
            .staff
            .post(&path("/partials"), json!({ "partial": shares[member].decrypt(ciphertext) }))
            .await
    };
    answer(0, &pass.ciphertext).await.expect(200);
    let twice = answer(0, &pass.ciphertext).await.expect(200);
    assert_eq!((&twice["status"], &twice["members_answered"]), (&json!("collecting"), &json!([1])));
    answer(1, &Ciphertext::encrypt(serial, panel.key())).await.refused(422, "invalid_partial");
    world.staff.post(&path("/identifications"), json!({})).await.refused(409, "too_few_partials");
    world.staff.post(&path("/revocations"), because()).await.refused(409, "not_identified");
    assert_eq!(answer(2, &pass.ciphertext).await.expect(200)["serial"], json!(null));
    let identified = world.staff.post(&path("/identifications"), json!({})).await.expect(200);
    assert_eq!(
        (&identified["serial"], &identified["kyc_case_id"]),
        (&json!(serial), &json!(applicant.id))
    );

    assert_eq!(
        world.staff.post(&path("/revocations"), because()).await.expect(200)["status"],
        "revoked"
    );
    let revoked = RevocationList::new([serial]).unwrap();
    eventually("the new root is on chain", async || {
        world.issuer_on_chain().await.revocationRoot == revoked.root()
    })
    .await;
    let now = world.rpc.now().await.unwrap();
    assert_eq!(
        Enrollment { revocations: &revoked, proved_at: now, ..enrollment() }.shortfalls(),
        [Shortfall::Revoked]
    );
    // A holder who proves against the old list is refused too, once its root has lapsed.
    let anvil = Anvil::new(world.anvil.url());
    anvil.skip_time(16 * 60).await;
    anvil.mine(1).await;
    let refusal = enroll(&world, &prover, &wallet, enrollment()).await.unwrap_err();
    assert_eq!(refusal.revert().unwrap().name.as_deref(), Some("RootNotAccepted"));

    let trail = world.staff.get(&path("/audit-trail")).await.expect(200);
    assert_eq!(trail["verified"], true);
    assert_eq!(
        column(&trail["entries"], "action"),
        [
            "disclosure_opened",
            "partial_accepted",
            "partial_accepted",
            "partial_refused",
            "partial_accepted",
            "serial_disclosed",
            "revocation_ordered"
        ],
    );
    let case_trail = world.staff.get(&applicant.path("/audit-trail")).await.expect(200);
    assert!(column(&case_trail["entries"], "action").contains(&json!("identity_disclosed")));
    assert_eq!(
        column(&world.staff.get("/disclosures").await.expect(200)["disclosures"], "status"),
        ["revoked"]
    );
    assert!(
        !holds(&dump(&world).await, &wallet.address().to_string()[2..]),
        "a dump must not link the wallet"
    );

    // The panel that counts is the one that the policy had at the enrolment.
    world
        .send(
            &admin(),
            &Eligibility::setTermsCall { policyId: U256::ONE, terms: terms([U256::ZERO; 2]) },
        )
        .await
        .unwrap();
    assert_eq!(
        contract.sealed_pass(1, wallet.address(), Some(pass.statement_id)).await.unwrap().panel_key,
        panel.key()
    );
    assert!(matches!(
        contract.sealed_pass(1, admin().address(), None).await,
        Err(ContractError::NoEnrollment)
    ));
}
