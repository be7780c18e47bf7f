use alloy_primitives::{Address, U256, uint};
use proofmark_credential::*;

use crate::scene::{DAY, Scene, date, midnight};

const TOO_YOUNG: Shortfall = Shortfall::TooYoung { min_age: 18 };

fn shortfalls_at(born: &str, now: u64) -> Vec<Shortfall> {
    Scene { now, ..Scene::with(|claims| claims.born = date(born)) }.enrollment().shortfalls()
}

#[test]
fn holder_comes_of_age_when_the_birthday_begins_in_utc() {
    assert_eq!(shortfalls_at("2008-06-20", midnight("2026-06-20") - 1), [TOO_YOUNG]);
    assert_eq!(shortfalls_at("2008-06-20", midnight("2026-06-20")), []);
    assert_eq!(shortfalls_at("1931-12-31", midnight("2026-06-20")), []);
}

#[test]
fn holder_born_on_29_february_comes_of_age_on_1_march() {
    assert_eq!(shortfalls_at("2008-02-29", midnight("2026-03-01") - 1), [TOO_YOUNG]);
    assert_eq!(shortfalls_at("2008-02-29", midnight("2026-03-01")), []);
}

#[test]
fn each_fault_is_named_and_a_partial_pass_does_not_excuse_it() {
    let refused = |scene: Scene, shortfall| {
        let error = scene.enrollment().prepare(Claim::Partial).unwrap_err();
        assert_eq!(error, Error::NotEligible(vec![shortfall]));
    };
    refused(Scene { holder: HolderSecret::generate(), ..Scene::new() }, Shortfall::OtherHolder);
    refused(Scene { policy: Scene::new().policy, ..Scene::new() }, Shortfall::OtherIssuer);
    refused(Scene { now: midnight("2031-04-30"), ..Scene::new() }, Shortfall::Expired);

    let scene = Scene::new();
    let revocations = RevocationList::new([scene.credential.claims().serial]).unwrap();
    refused(Scene { revocations, ..scene }, Shortfall::Revoked);
}

#[test]
fn partial_pass_claims_only_the_flag_that_holds() {
    let mut scene = Scene::with(|claims| claims.country = "US".parse().unwrap());
    let error = scene.enrollment().prepare(Claim::Whole).unwrap_err();
    assert_eq!(error, Error::NotEligible(vec![Shortfall::CountryNotAllowed]));
    let statement = *scene.prepared().statement();
    assert_eq!((statement.age_claimed, statement.country_claimed), (true, false));

    scene.policy.min_age = 30;
    let both = vec![Shortfall::TooYoung { min_age: 30 }, Shortfall::CountryNotAllowed];
    assert_eq!(scene.enrollment().prepare(Claim::Partial).unwrap_err(), Error::NotEligible(both));
}

#[test]
fn pass_ends_with_the_policy_lifetime_or_the_credential() {
    let mut scene = Scene::new();
    assert_eq!(scene.prepared().statement().expires_at, scene.now + 30 * DAY);
    scene.policy.lifetime = u64::MAX;
    assert_eq!(scene.prepared().statement().expires_at, midnight("2031-04-30"));
}

#[test]
fn nullifier_is_steady_within_a_policy_and_the_ciphertext_never_repeats() {
    let mut scene = Scene::new();
    let [first, second] = [(); 2].map(|()| *scene.prepared().statement());
    assert_eq!(first.nullifier, second.nullifier);
    assert_ne!(first.ciphertext, second.ciphertext);

    scene.policy.scope = scope(31337, Address::repeat_byte(0xe1), U256::from(2));
    assert_ne!(scene.prepared().statement().nullifier, first.nullifier);
}

#[test]
fn scope_is_the_shifted_hash_of_the_abi_encoding() {
    // cast keccak $(cast abi-encode 'f(uint256,address,uint256)' 31337 0xe1…e1 1)
    let hash = uint!(0x8a5870a2e6fce77aa4d0cb6dc9a955774eccd303318de4bcfc0f5003406e29b0_U256);
    assert_eq!(Scene::new().policy.scope, hash >> 8);
}

#[test]
fn policy_without_a_panel_encrypts_to_the_point_that_the_contract_expects() {
    let point = uint!([
        2865379939926938265801980858293547344799274527270250455570869132873241358254_U256,
        7546000166767428597355303764999074915946187555779235658098198524499417656227_U256,
    ]);
    assert_eq!(Scene::new().prepared().statement().inputs()[18..], point);
}

#[test]
fn holder_is_told_of_each_leak_that_applies_and_no_other() {
    assert_eq!(Scene::new().prepared().leaks(), [Leak::LinkedWallets]);
    let leaks = |change: fn(&mut Scene), leak| {
        let mut scene = Scene::new();
        change(&mut scene);
        assert_eq!(scene.prepared().leaks(), [leak, Leak::LinkedWallets]);
    };
    leaks(|scene| scene.policy.panel = Some(scene.issuer.public()), Leak::Panel);
    leaks(|scene| scene.now = midnight("2031-04-20"), Leak::CredentialExpiry);
    leaks(|scene| scene.policy.min_age = 30, Leak::PartialPass);
    leaks(|scene| scene.now = midnight("2019-04-10"), Leak::RecentBirthday);
    leaks(|scene| scene.policy.allowed = "DE".parse().unwrap(), Leak::OnlyCountry);
}
