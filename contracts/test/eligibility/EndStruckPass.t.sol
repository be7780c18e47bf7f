// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../../src/Proofmark.sol";
import {IEligibility as I, NO_PASS} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract EndStruckPassTest is Fixture {
    function test_anyone_ends_a_pass_on_a_struck_statement_and_its_holder_can_prove_anew() public {
        uint256[20] memory inputs = enrol(wallet, ANN);
        kit.strike(circuit, kit.toList(inputs));
        vm.expectEmit();
        emit I.PassEnded(POLICY, wallet, ANN, I.EndCause.Struck);
        vm.prank(STRANGER);
        eligibility.endStruckPass(POLICY, wallet, statementOf(inputs));
        assertRefused(wallet, NO_PASS);

        vm.expectRevert(abi.encodeWithSelector(I.NoPass.selector, POLICY, wallet));
        eligibility.endStruckPass(POLICY, wallet, statementOf(inputs));
        enrol(wallet, ANN);
        assertEligible(wallet);
    }

    function test_a_statement_that_stands_or_was_proved_since_ends_nothing() public {
        uint256[20] memory inputs = enrol(wallet, ANN);
        bytes memory notStruck = abi.encodeWithSelector(I.NotStruck.selector, statementOf(inputs));
        vm.expectRevert(notStruck);
        eligibility.endStruckPass(POLICY, wallet, statementOf(inputs));

        kit.strike(circuit, kit.toList(inputs));
        kit.grantProved(circuit, kit.toList(inputs));
        vm.expectRevert(notStruck);
        eligibility.endStruckPass(POLICY, wallet, statementOf(inputs));
    }

    function test_a_renewed_pass_rests_on_its_new_statement_alone() public {
        uint256[20] memory first = enrol(wallet, ANN);
        enrol(wallet, ANN);
        kit.strike(circuit, kit.toList(first));
        vm.expectRevert(abi.encodeWithSelector(I.NotThePassStatement.selector, statementOf(first)));
        eligibility.endStruckPass(POLICY, wallet, statementOf(first));
    }

    function test_a_struck_statement_enrols_nobody() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        kit.grantInputs(POLICY, inputs);
        kit.strike(circuit, kit.toList(inputs));
        expectRefusal(
            inputs, abi.encodeWithSelector(Proofmark.NotVerified.selector, circuit, keccak256(abi.encode(inputs)))
        );
    }
}
