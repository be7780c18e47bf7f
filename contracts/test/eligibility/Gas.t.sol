// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

/// Each test starts with cold storage, as a transaction does, since all else happens in `setUp`.
contract GasTest is Fixture {
    bytes direct;
    bytes relayed;
    bytes renewal;

    /// Forge prints this event with `-vv`.
    event log_named_uint(string key, uint256 value);

    function setUp() public override {
        super.setUp();
        enrol(OTHER, BEN);
        uint256[20] memory inputs = fresh(OTHER, BEN);
        kit.grantInputs(POLICY, inputs);
        renewal = abi.encodeCall(I.enroll, (POLICY, inputs));

        // A nullifier with no zero byte, since those are cheap in calldata.
        inputs = fresh(wallet, type(uint256).max >> 3);
        kit.grantInputs(POLICY, inputs);
        direct = abi.encodeCall(I.enroll, (POLICY, inputs));
        uint256 deadline = block.timestamp + 600;
        (uint8 v, bytes32 r, bytes32 s) =
            vm.sign(WALLET_KEY, eligibility.hashConsent(POLICY, wallet, statementOf(inputs), 0, deadline));
        relayed = abi.encodeCall(I.enrollFor, (POLICY, inputs, deadline, abi.encodePacked(r, s, v)));
    }

    function test_a_cold_check_from_another_contract_takes_at_most_14000() public {
        I target = eligibility;
        uint256 before = gasleft();
        bool eligible = target.isEligible(POLICY, OTHER);
        uint256 used = before - gasleft();
        assertTrue(eligible);
        report(used, 14_000);
    }

    function test_a_first_enrolment_takes_at_most_150000_as_a_whole_transaction() public {
        report(transact(wallet, direct), 150_000);
    }

    function test_a_relayed_one_takes_at_most_157000() public {
        report(transact(STRANGER, relayed), 157_000);
    }

    function test_a_renewal_takes_at_most_80000() public {
        report(transact(OTHER, renewal), 80_000);
    }

    function transact(address sender, bytes memory data) internal returns (uint256 used) {
        address target = address(eligibility);
        // A transaction's target starts warm.
        assertGt(target.code.length, 0);
        vm.prank(sender);
        uint256 before = gasleft();
        (bool done,) = target.call(data);
        used = before - gasleft() + 21_000;
        assertTrue(done);
        for (uint256 i; i < data.length; ++i) {
            used += data[i] == 0 ? 4 : 16;
        }
    }

    function report(uint256 used, uint256 limit) internal {
        emit log_named_uint("gas", used);
        assertLte(used, limit);
    }
}
