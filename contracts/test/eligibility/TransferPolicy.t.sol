// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract TransferPolicyTest is Fixture {
    function test_it_changes_hands_only_once_accepted() public {
        vm.expectEmit();
        emit I.PolicyTransferStarted(POLICY, OTHER);
        eligibility.transferPolicy(POLICY, OTHER);
        assertEq(eligibility.policyOf(POLICY).owner, address(this));
        expectNotPolicyOwner(OTHER);
        eligibility.transferPolicy(POLICY, OTHER);

        vm.expectEmit();
        emit I.PolicyTransferred(POLICY, OTHER);
        vm.prank(OTHER);
        eligibility.acceptPolicy(POLICY);
        assertEq(eligibility.policyOf(POLICY).owner, OTHER);
        assertEq(eligibility.policyOf(POLICY).pendingOwner, address(0));
        expectNotPolicyOwner(address(this));
        eligibility.transferPolicy(POLICY, STRANGER);
    }

    function test_a_withdrawn_offer_cannot_be_accepted() public {
        eligibility.transferPolicy(POLICY, OTHER);
        eligibility.transferPolicy(POLICY, address(0));
        vm.expectRevert(abi.encodeWithSelector(I.NotPendingOwner.selector, OTHER));
        vm.prank(OTHER);
        eligibility.acceptPolicy(POLICY);
    }
}
