// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I} from "proofmark/interfaces/IProofRegistry.sol";

contract SetThresholdTest is Fixture {
    function test_raising_acts_at_once() public {
        vm.expectEmit();
        emit I.ThresholdSet(3, 5);
        registry.setThreshold(3);
        assertEq(registry.threshold(), 3);
    }

    function test_lowering_waits_out_the_delay() public {
        registry.setThreshold(1);
        skip(DELAY - 1);
        expectError(I.TooEarly.selector, START + DELAY);
        registry.applyThreshold();
        assertEq(registry.threshold(), 2);
        skip(1);
        vm.prank(STRANGER);
        registry.applyThreshold();
        assertEq(registry.threshold(), 1);
    }

    function test_a_new_proposal_starts_the_delay_again() public {
        registry.setThreshold(3);
        registry.setThreshold(2);
        skip(DELAY);
        registry.setThreshold(1);
        expectError(I.TooEarly.selector, START + 2 * DELAY);
        registry.applyThreshold();
    }

    function test_restating_it_cancels_a_proposal_even_with_too_few_members() public {
        strike(1);
        registry.setThreshold(1);
        registry.setThreshold(2);
        skip(DELAY);
        expectError(I.NoThresholdProposed.selector);
        registry.applyThreshold();
    }

    function test_refuses_zero_and_more_than_the_members() public {
        expectError(I.InvalidThreshold.selector, 0, 3);
        registry.setThreshold(0);
        expectError(I.InvalidThreshold.selector, 4, 3);
        registry.setThreshold(4);
    }
}
