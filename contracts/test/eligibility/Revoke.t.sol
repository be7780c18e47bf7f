// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I, REVOKED, STALE_EPOCH} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract RevokeTest is Fixture {
    bytes barred = abi.encodeWithSelector(I.NullifierRevoked.selector, POLICY, ANN);

    function test_a_revoked_pass_says_no_until_it_is_reinstated() public {
        enrol(wallet, ANN);
        vm.expectEmit();
        emit I.PassRevoked(POLICY, ANN);
        eligibility.revoke(POLICY, ANN);
        assertRefused(wallet, REVOKED);

        vm.expectEmit();
        emit I.PassReinstated(POLICY, ANN);
        eligibility.reinstate(POLICY, ANN);
        assertEligible(wallet);
    }

    function test_a_ban_outlives_renewal_move_burn_and_both_epochs() public {
        enrol(wallet, ANN);
        eligibility.revoke(POLICY, ANN);
        expectRefusal(fresh(wallet, ANN), barred);
        expectRefusal(fresh(OTHER, ANN), barred);
        burn(wallet);
        expectRefusal(fresh(wallet, ANN), barred);
        eligibility.setTerms(POLICY, kit.defaultTerms());
        registry.bumpEpoch();
        expectRefusal(fresh(OTHER, ANN), barred);
    }

    function test_a_ban_outlives_another_holder_taking_the_wallet() public {
        enrol(wallet, ANN);
        eligibility.revoke(POLICY, ANN);
        enrol(wallet, BEN);
        expectRefusal(fresh(OTHER, ANN), barred);
    }

    function test_moving_or_burning_just_ahead_of_a_ban_does_not_dodge_it() public {
        enrol(wallet, ANN);
        enrol(OTHER, ANN);
        eligibility.revoke(POLICY, ANN);
        assertRefused(OTHER, REVOKED);

        eligibility.reinstate(POLICY, ANN);
        burn(OTHER);
        eligibility.revoke(POLICY, ANN);
        expectRefusal(fresh(OTHER, ANN), barred);
    }

    function test_reinstating_revives_no_pass_that_has_ended_otherwise() public {
        enrol(wallet, ANN);
        eligibility.revoke(POLICY, ANN);
        eligibility.bumpEpoch(POLICY);
        eligibility.reinstate(POLICY, ANN);
        assertRefused(wallet, STALE_EPOCH);
    }

    function test_a_ruling_that_would_do_nothing_is_refused() public {
        vm.expectRevert(abi.encodeWithSelector(I.NullifierNotRevoked.selector, POLICY, ANN));
        eligibility.reinstate(POLICY, ANN);
        eligibility.revoke(POLICY, ANN);
        vm.expectRevert(barred);
        eligibility.revoke(POLICY, ANN);
        vm.expectRevert(abi.encodeWithSelector(I.InvalidNullifier.selector, 0));
        eligibility.revoke(POLICY, 0);
        vm.expectRevert(abi.encodeWithSelector(I.InvalidNullifier.selector, BEN + P));
        eligibility.revoke(POLICY, BEN + P);
    }

    function test_only_the_owner_rules_and_only_in_its_own_policy() public {
        enrol(wallet, ANN);
        expectNotPolicyOwner(STRANGER);
        eligibility.revoke(POLICY, ANN);
        expectNotPolicyOwner(wallet);
        eligibility.reinstate(POLICY, ANN);

        vm.startPrank(STRANGER);
        eligibility.revoke(eligibility.createPolicy(kit.defaultTerms()), ANN);
        assertEligible(wallet);
    }
}
