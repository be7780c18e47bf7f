// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract RevokeSerialsTest is Fixture {
    uint256 empty;
    uint128[] serials = [1, type(uint128).max - 1];

    function setUp() public override {
        super.setUp();
        empty = eligibility.issuerOf(ISSUER).revocationRoot;
    }

    function test_the_serials_are_logged_with_the_root() public {
        vm.expectEmit();
        emit I.SerialsRevoked(ISSUER, 7, uint64(block.timestamp + 900), serials);
        eligibility.revokeSerials(ISSUER, empty, 7, serials);
        assertEq(eligibility.proofRequest(POLICY, wallet).revocationRoot, 7);
        assertEq(eligibility.proofRequest(POLICY, wallet).revokedCount, 2);
    }

    function test_a_superseded_root_enrols_for_fifteen_minutes_and_no_longer() public {
        uint256[20] memory early = fresh(wallet, ANN);
        uint256[20] memory late = fresh(OTHER, BEN);
        eligibility.revokeSerials(ISSUER, empty, 7, serials);
        skip(899);
        send(early);
        skip(1);
        expectRefusal(late, abi.encodeWithSelector(I.RootNotAccepted.selector, empty));
        assertEligible(wallet);
    }

    function test_the_root_that_stood_when_the_key_was_replaced_lapses_too() public {
        eligibility.replaceIssuerKey(ISSUER, secondKey());
        uint256[20] memory inputs = fresh(wallet, ANN);
        eligibility.revokeSerials(ISSUER, empty, 7, serials);
        skip(900);
        expectRefusal(inputs, abi.encodeWithSelector(I.RootNotAccepted.selector, empty));
    }

    function test_each_root_lapses_by_its_own_clock() public {
        eligibility.revokeSerials(ISSUER, empty, 7, serials);
        skip(600);
        eligibility.revokeSerials(ISSUER, 7, 8, serials);
        eligibility.revokeSerials(ISSUER, 8, 9, serials);
        skip(299);
        assertTrue(eligibility.isRootAccepted(ISSUER, empty));
        skip(1);
        assertFalse(eligibility.isRootAccepted(ISSUER, empty));
        assertTrue(eligibility.isRootAccepted(ISSUER, 7));
        skip(3650 days);
        assertFalse(eligibility.isRootAccepted(ISSUER, 8));
        assertTrue(eligibility.isRootAccepted(ISSUER, 9));
    }

    function test_a_root_of_another_issuer_is_no_good() public {
        uint256 other = eligibility.registerIssuer(eligibility.issuerOf(ISSUER).key, I.CountryKind.Nationality);
        eligibility.revokeSerials(other, empty, 7, serials);
        uint256[20] memory inputs = fresh(wallet, ANN);
        inputs[6] = 7;
        expectRefusal(inputs, abi.encodeWithSelector(I.RootNotAccepted.selector, 7));
    }

    function test_a_list_built_on_an_outdated_root_is_refused() public {
        eligibility.revokeSerials(ISSUER, empty, 7, serials);
        vm.expectRevert(abi.encodeWithSelector(I.WrongPreviousRoot.selector, empty, 7));
        eligibility.revokeSerials(ISSUER, empty, 8, serials);
    }

    function test_a_wrong_root_can_be_corrected_without_serials() public {
        eligibility.revokeSerials(ISSUER, empty, 7, new uint128[](0));
        eligibility.revokeSerials(ISSUER, 7, empty, new uint128[](0));
        skip(900);
        assertTrue(eligibility.isRootAccepted(ISSUER, empty));
        assertFalse(eligibility.isRootAccepted(ISSUER, 7));
    }

    function test_unusable_roots_and_serials_are_refused() public {
        uint256[2] memory roots = [empty, P];
        uint128[2] memory ends = [0, type(uint128).max];
        for (uint256 i; i < 2; ++i) {
            vm.expectRevert(abi.encodeWithSelector(I.InvalidRoot.selector, roots[i]));
            eligibility.revokeSerials(ISSUER, empty, roots[i], serials);
            serials[1] = ends[i];
            vm.expectRevert(abi.encodeWithSelector(I.InvalidSerial.selector, ends[i]));
            eligibility.revokeSerials(ISSUER, empty, 7, serials);
        }
    }

    function test_only_the_owner_revokes() public {
        expectNotIssuerOwner(STRANGER);
        eligibility.revokeSerials(ISSUER, empty, 7, serials);
    }
}
