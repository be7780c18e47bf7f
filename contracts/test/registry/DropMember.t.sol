// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract DropMemberTest is Fixture {
    address private ann = vm.addr(ANN);

    function test_acts_at_once_and_leaves_history_standing() public {
        post(ROUTE_STORED, 1, 1);
        vm.expectEmit();
        emit I.MemberRemoved(ann, 5, START + UNBONDING);
        registry.dropMember(ann);

        assertEq(registry.members(), addresses(keys(CAT, BOB)));
        assertTrue(registry.isVerified(circuit, hashOf(1)));
        I.Batch memory batch = batchOf(ROUTE_STORED, 2, 1);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        expectError(I.NotMember.selector, ann);
        registry.postBatch(batch, signatures);
    }

    function test_is_no_way_round_the_delay_on_the_threshold() public {
        registry.dropMember(ann);
        registry.dropMember(vm.addr(BOB));
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        bytes[] memory signatures = sign(batch, keys(CAT));
        expectError(I.TooFewSignatures.selector, 1, 2);
        registry.postBatch(batch, signatures);
    }

    function test_cannot_be_repeated_to_prolong_unbonding() public {
        registry.dropMember(ann);
        expectError(I.NotMember.selector, ann);
        registry.dropMember(ann);
    }
}
