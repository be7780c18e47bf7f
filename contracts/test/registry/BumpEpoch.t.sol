// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract BumpEpochTest is Fixture {
    function test_voids_every_route_at_once() public {
        post(ROUTE_STORED, 1, 1);
        bytes32[] memory path = post(ROUTE_ROOTED, 1, 2).path;
        prove(1);
        vm.expectEmit();
        emit I.EpochBumped(2);
        registry.bumpEpoch();

        assertFalse(registry.isVerified(circuit, hashOf(1)));
        assertFalse(registry.isProved(circuit, hashOf(1)));
        assertFalse(registry.isIncluded(circuit, hashOf(1), path));
        assertEq(registry.get_pub_input(circuit), 0);
    }

    function test_a_voided_statement_can_be_stored_again_but_is_then_not_proved() public {
        post(ROUTE_STORED, 1, 1);
        prove(1);
        registry.bumpEpoch();
        post(ROUTE_STORED, 1, 1);
        assertTrue(registry.isVerified(circuit, hashOf(1)));
        assertFalse(registry.isProved(circuit, hashOf(1)));
    }

    function test_a_strike_outlives_the_epoch_and_a_new_post() public {
        strike(1);
        seat(DAN);
        registry.bumpEpoch();
        post(batchOf(ROUTE_STORED, 1, 2), keys(CAT, DAN));
        bytes32[] memory path = post(batchOf(ROUTE_ROOTED, 1, 2), keys(CAT, DAN)).path;
        assertFalse(registry.isVerified(circuit, hashOf(1)));
        assertFalse(registry.isIncluded(circuit, hashOf(1), path));
        assertTrue(registry.isVerified(circuit, hashOf(2)));
    }
}
