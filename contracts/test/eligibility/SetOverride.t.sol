// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {
    AGE_DENIED,
    AGE_NOT_PROVED,
    COUNTRY_DENIED,
    COUNTRY_NOT_PROVED,
    EXPIRED,
    IEligibility as I,
    NO_PASS,
    REVOKED,
    STALE_EPOCH
} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract SetOverrideTest is Fixture {
    function test_a_grant_is_reported_as_the_owners_word_and_never_as_proved() public {
        enrol(wallet, ANN, true, false);
        vm.expectEmit();
        emit I.OverrideSet(POLICY, ANN, I.Flag.Country, I.Override.Granted, 1);
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.Granted);
        assertEligible(wallet);
        I.Pass memory pass = eligibility.passOf(POLICY, wallet);
        assertTrue(!pass.countryProved && pass.countryOverride == I.Override.Granted);

        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.None);
        assertVerdict(wallet, true, false, COUNTRY_NOT_PROVED);
    }

    function test_a_denial_outlives_renewal_move_burn_and_both_epochs() public {
        enrol(wallet, ANN);
        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.Denied);
        assertVerdict(wallet, false, true, AGE_DENIED);
        enrol(wallet, ANN);
        assertVerdict(wallet, false, true, AGE_DENIED);
        enrol(OTHER, ANN);
        assertVerdict(OTHER, false, true, AGE_DENIED);

        burn(OTHER);
        eligibility.bumpEpoch(POLICY);
        registry.bumpEpoch();
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.None);
        enrol(wallet, ANN);
        assertVerdict(wallet, false, true, AGE_DENIED);

        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.None);
        assertEligible(wallet);
    }

    function test_a_grant_follows_the_holder_and_not_the_wallet() public {
        enrol(wallet, ANN, false, true);
        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.Granted);
        enrol(wallet, BEN, false, true);
        assertVerdict(wallet, false, true, AGE_NOT_PROVED);
        enrol(OTHER, ANN, false, true);
        assertEligible(OTHER);
    }

    function test_a_grant_lapses_with_the_terms_and_a_ruling_on_the_other_flag_does_not_revive_it() public {
        enrol(wallet, ANN, false, false);
        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.Granted);
        eligibility.setTerms(POLICY, kit.defaultTerms());
        assertRefused(wallet, STALE_EPOCH | AGE_NOT_PROVED | COUNTRY_NOT_PROVED);

        enrol(wallet, ANN, false, false);
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.Granted);
        assertVerdict(wallet, false, true, AGE_NOT_PROVED);
    }

    function test_a_granted_country_lapses_too() public {
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.Granted);
        eligibility.bumpEpoch(POLICY);
        enrol(wallet, ANN, true, false);
        assertVerdict(wallet, true, false, COUNTRY_NOT_PROVED);
    }

    function test_a_grant_makes_no_pass_and_revives_none() public {
        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.Granted);
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.Granted);
        assertRefused(address(0), NO_PASS);

        enrol(wallet, ANN, false, false);
        eligibility.revoke(POLICY, ANN);
        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.Granted);
        assertRefused(wallet, REVOKED);
        eligibility.reinstate(POLICY, ANN);
        skip(30 days);
        assertRefused(wallet, EXPIRED);
    }

    function test_reinstating_leaves_a_denial() public {
        enrol(wallet, ANN);
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.Denied);
        eligibility.revoke(POLICY, ANN);
        eligibility.reinstate(POLICY, ANN);
        assertVerdict(wallet, true, false, COUNTRY_DENIED);
    }

    function test_only_the_owner_overrides() public {
        expectNotPolicyOwner(wallet);
        eligibility.setOverride(POLICY, ANN, I.Flag.Age, I.Override.Granted);
    }
}
