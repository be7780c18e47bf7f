// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract TransferIssuerTest is Fixture {
    function test_it_changes_hands_only_once_accepted() public {
        vm.expectEmit();
        emit I.IssuerTransferStarted(ISSUER, OTHER);
        eligibility.transferIssuer(ISSUER, OTHER);
        assertEq(eligibility.issuerOf(ISSUER).owner, address(this));
        expectNotIssuerOwner(OTHER);
        eligibility.transferIssuer(ISSUER, OTHER);

        vm.expectEmit();
        emit I.IssuerTransferred(ISSUER, OTHER);
        vm.prank(OTHER);
        eligibility.acceptIssuer(ISSUER);
        assertEq(eligibility.issuerOf(ISSUER).owner, OTHER);
        assertEq(eligibility.issuerOf(ISSUER).pendingOwner, address(0));
        expectNotIssuerOwner(address(this));
        eligibility.transferIssuer(ISSUER, STRANGER);
    }

    function test_a_withdrawn_offer_cannot_be_accepted() public {
        eligibility.transferIssuer(ISSUER, OTHER);
        eligibility.transferIssuer(ISSUER, address(0));
        vm.expectRevert(abi.encodeWithSelector(I.NotPendingOwner.selector, OTHER));
        vm.prank(OTHER);
        eligibility.acceptIssuer(ISSUER);
    }
}
