// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {COUNTRY_NOT_PROVED, IEligibility as I, NO_PASS} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";

contract MoveTest is Fixture {
    function test_a_move_ends_the_old_pass_and_its_proof_cannot_bring_it_back() public {
        uint256[20] memory first = enrol(wallet, ANN);
        uint256[20] memory second = fresh(OTHER, ANN);
        kit.grantInputs(POLICY, second);
        vm.expectEmit();
        emit IERC721.Transfer(wallet, address(0), tokenOf(wallet));
        vm.expectEmit();
        emit I.PassEnded(POLICY, wallet, ANN, I.EndCause.Moved);
        vm.prank(OTHER);
        eligibility.enroll(POLICY, second);

        assertEligible(OTHER);
        assertRefused(wallet, NO_PASS);
        assertEq(eligibility.nullifierOf(POLICY, wallet), 0);
        assertEq(eligibility.balanceOf(wallet), 0);
        expectRefusal(first, abi.encodeWithSelector(I.ProofNotNewer.selector, first[10], second[10]));
    }

    function test_a_move_onto_another_holders_wallet_ends_both_old_passes() public {
        enrol(wallet, ANN);
        enrol(OTHER, BEN);
        uint256[20] memory inputs = fresh(OTHER, ANN);
        kit.grantInputs(POLICY, inputs);
        vm.expectEmit();
        emit I.PassEnded(POLICY, wallet, ANN, I.EndCause.Moved);
        vm.expectEmit();
        emit I.PassEnded(POLICY, OTHER, BEN, I.EndCause.Replaced);
        vm.prank(OTHER);
        eligibility.enroll(POLICY, inputs);

        assertEq(eligibility.nullifierOf(POLICY, OTHER), ANN);
        assertEq(eligibility.standingOf(POLICY, BEN).account, address(0));
        assertEq(eligibility.balanceOf(OTHER), 1);
    }

    function test_a_replaced_nullifier_has_no_hold_on_the_wallet_any_more() public {
        enrol(wallet, BEN);
        enrol(wallet, ANN, true, false);
        eligibility.setOverride(POLICY, BEN, I.Flag.Country, I.Override.Granted);
        enrol(OTHER, BEN);
        eligibility.revoke(POLICY, BEN);
        assertVerdict(wallet, true, false, COUNTRY_NOT_PROVED);
    }
}
