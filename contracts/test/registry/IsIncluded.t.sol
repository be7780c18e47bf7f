// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {PlainTree} from "./support/PlainTree.sol";
import {IProofRegistry as I, ROUTE_ROOTED} from "proofmark/interfaces/IProofRegistry.sol";

contract IsIncludedTest is Fixture {
    function testFuzz_a_path_includes_its_own_statement_and_no_other(uint8 size, uint8 position) public {
        uint256 count = uint256(size) % 40 + 1;
        uint256 index = position % count;
        I.Batch memory batch = batchOf(ROUTE_ROOTED, 0, count);
        post(batch, keys(ANN, BOB));
        (, bytes32[] memory path) = PlainTree.climb(statementIds(batch), index);

        assertTrue(registry.isIncluded(circuit, hashOf(index), path));
        assertFalse(registry.isIncluded(circuit, hashOf(index + 1), path));
        assertFalse(registry.isIncluded(~circuit, hashOf(index), path));
        assertFalse(registry.isVerified(circuit, hashOf(index)));
    }

    function test_an_inner_node_cannot_pass_for_a_statement() public {
        post(ROUTE_ROOTED, 1, 2);
        (bytes32 a, bytes32 b) = (keccak256(abi.encode(idOf(1))), keccak256(abi.encode(idOf(2))));
        assertFalse(registry.isIncluded(a, b, new bytes32[](0)));
        assertFalse(registry.isIncluded(b, a, new bytes32[](0)));
    }

    function test_a_subtree_cannot_be_hidden_in_a_logged_hash() public {
        I.Batch memory batch = batchOf(ROUTE_ROOTED, 1, 1);
        batch.groups[0].inputsHashes[0] = keccak256(abi.encode(idOf(1)));
        post(batch, keys(ANN, BOB));
        bytes32[] memory path = new bytes32[](1);
        path[0] = circuit;
        assertFalse(registry.isIncluded(circuit, hashOf(1), path));
    }

    function test_a_strike_holds_until_a_proof_and_spares_the_rest_of_the_batch() public {
        I.Evidence memory evidence = post(ROUTE_ROOTED, 1, 2);
        (, bytes32[] memory otherPath) = PlainTree.climb(statementIds(batchOf(ROUTE_ROOTED, 1, 2)), 1);
        letLapse(challenge(evidence));
        assertFalse(registry.isIncluded(circuit, hashOf(1), evidence.path));
        assertTrue(registry.isIncluded(circuit, hashOf(2), otherPath));
        prove(1);
        assertTrue(registry.isIncluded(circuit, hashOf(1), evidence.path));
    }
}
