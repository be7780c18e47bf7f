// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I, NO_PASS} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract BurnTest is Fixture {
    function test_a_burn_ends_the_pass_and_only_a_later_proof_makes_another() public {
        uint256[20] memory inputs = enrol(wallet, ANN);
        vm.expectEmit();
        emit I.PassEnded(POLICY, wallet, ANN, I.EndCause.Burned);
        burn(wallet);
        assertRefused(wallet, NO_PASS);
        assertEq(eligibility.balanceOf(wallet), 0);

        expectRefusal(inputs, abi.encodeWithSelector(I.ProofNotNewer.selector, inputs[10], inputs[10]));
        enrol(wallet, ANN);
        assertEligible(wallet);
        assertEq(eligibility.balanceOf(wallet), 1);
    }

    function test_a_wallet_with_no_pass_has_nothing_to_burn() public {
        enrol(wallet, ANN);
        vm.expectRevert(abi.encodeWithSelector(I.NoPass.selector, POLICY, STRANGER));
        burn(STRANGER);
    }
}
