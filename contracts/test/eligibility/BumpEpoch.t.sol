// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../../src/Proofmark.sol";
import {IEligibility as I, STALE_EPOCH} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract BumpEpochTest is Fixture {
    function test_it_ends_the_passes_of_that_policy_alone() public {
        uint256 second = eligibility.createPolicy(kit.defaultTerms());
        kit.grantPass(second, wallet, true, true);
        enrol(wallet, ANN);
        vm.expectEmit();
        emit I.PolicyEpochBumped(POLICY, 2, 1);
        eligibility.bumpEpoch(POLICY);
        assertRefused(wallet, STALE_EPOCH);
        assertTrue(eligibility.isEligible(second, wallet));
    }

    function test_the_registrys_epoch_ends_passes_and_statements_too() public {
        enrol(wallet, ANN);
        uint256[20] memory inputs = fresh(OTHER, BEN);
        kit.grantInputs(POLICY, inputs);
        registry.bumpEpoch();

        assertRefused(wallet, STALE_EPOCH);
        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotVerified.selector, circuit, keccak256(abi.encode(inputs))));
        vm.prank(OTHER);
        eligibility.enroll(POLICY, inputs);
        enrol(wallet, ANN);
        assertEligible(wallet);
    }

    function test_a_stranger_gets_one_bump_for_a_replaced_key() public {
        enrol(wallet, ANN);
        expectNotPolicyOwner(STRANGER);
        eligibility.bumpEpoch(POLICY);

        eligibility.replaceIssuerKey(ISSUER, secondKey());
        assertEligible(wallet);
        vm.expectEmit();
        emit I.PolicyEpochBumped(POLICY, 2, 2);
        vm.prank(STRANGER);
        eligibility.bumpEpoch(POLICY);
        assertRefused(wallet, STALE_EPOCH);

        expectNotPolicyOwner(STRANGER);
        eligibility.bumpEpoch(POLICY);
    }

    function test_a_stranger_cannot_bump_a_policy_that_never_relied_on_the_replaced_key() public {
        uint256 other = eligibility.registerIssuer(panelKey(), I.CountryKind.Nationality);
        eligibility.replaceIssuerKey(other, secondKey());
        expectNotPolicyOwner(STRANGER);
        eligibility.bumpEpoch(POLICY);

        I.Terms memory terms = kit.defaultTerms();
        terms.issuerId = other;
        eligibility.setTerms(POLICY, terms);
        expectNotPolicyOwner(STRANGER);
        eligibility.bumpEpoch(POLICY);
    }
}
