// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {AGE_NOT_PROVED, EXPIRED, IEligibility as I, STALE_EPOCH} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract RenewTest is Fixture {
    function test_a_renewal_replaces_flags_and_expiry_whole_and_mints_nothing() public {
        enrol(wallet, ANN, true, false);
        uint256[20] memory inputs = fresh(wallet, ANN);
        (inputs[15], inputs[17]) = (0, block.timestamp + 60);
        send(inputs);

        assertVerdict(wallet, false, true, AGE_NOT_PROVED);
        assertEq(eligibility.passOf(POLICY, wallet).expiresAt, inputs[17]);
        assertEq(eligibility.balanceOf(wallet), 1);
    }

    function test_a_renewal_logs_the_enrolment_and_no_end_of_a_pass() public {
        enrol(wallet, ANN);
        uint256[20] memory inputs = fresh(wallet, ANN);
        kit.grantInputs(POLICY, inputs);
        vm.recordLogs();
        vm.prank(wallet);
        eligibility.enroll(POLICY, inputs);
        assertEq(vm.getRecordedLogs().length, 1);
    }

    function test_an_expired_pass_is_renewed() public {
        enrol(wallet, ANN);
        skip(30 days);
        assertRefused(wallet, EXPIRED);
        enrol(wallet, ANN);
        assertEligible(wallet);
    }

    function test_neither_an_older_proof_nor_the_same_one_undoes_a_later_one() public {
        uint256[20] memory older = fresh(wallet, ANN);
        uint256[20] memory later = enrol(wallet, ANN, true, false);
        expectRefusal(older, abi.encodeWithSelector(I.ProofNotNewer.selector, older[10], later[10]));
        expectRefusal(later, abi.encodeWithSelector(I.ProofNotNewer.selector, later[10], later[10]));
    }

    function test_a_statement_recorded_again_after_a_new_registry_epoch_revives_nothing() public {
        uint256[20] memory inputs = enrol(wallet, ANN);
        registry.bumpEpoch();
        expectRefusal(inputs, abi.encodeWithSelector(I.ProofNotNewer.selector, inputs[10], inputs[10]));
        assertRefused(wallet, STALE_EPOCH);
    }
}
