// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract RetireCircuitTest is Fixture {
    function test_whoever_registered_a_circuit_cannot_retire_it() public {
        vm.startPrank(STRANGER);
        bytes32 id = registry.registerCircuit("plonky2", keccak256("key"));
        expectError(Ownable.OwnableUnauthorizedAccount.selector, STRANGER);
        registry.retireCircuit(id);
    }

    function test_stops_new_posts_by_every_route() public {
        vm.expectEmit();
        emit I.CircuitRetired(circuit);
        registry.retireCircuit(circuit);
        for (uint8 route; route < 2; ++route) {
            I.Batch memory batch = batchOf(route, 1, 1);
            bytes[] memory signatures = sign(batch, keys(ANN, BOB));
            expectError(I.RetiredCircuit.selector, circuit);
            registry.postBatch(batch, signatures);
        }
        uint256[8] memory proof = Trapdoor.proof(inputs(1));
        expectError(I.RetiredCircuit.selector, circuit);
        registry.prove(circuit, proof, inputs(1));

        (uint256[8][] memory proofs, uint256[][] memory allInputs) = (new uint256[8][](1), new uint256[][](1));
        (proofs[0], allInputs[0]) = (proof, inputs(1));
        expectError(I.RetiredCircuit.selector, circuit);
        registry.proveBatch(circuit, proofs, allInputs);
    }

    function test_leaves_what_was_recorded() public {
        post(ROUTE_STORED, 1, 1);
        bytes32[] memory path = post(ROUTE_ROOTED, 2, 2).path;
        prove(4);
        registry.retireCircuit(circuit);
        assertTrue(registry.isVerified(circuit, hashOf(1)));
        assertEq(registry.get_pub_input(circuit), hashOf(1));
        assertTrue(registry.isIncluded(circuit, hashOf(2), path));
        assertTrue(registry.isProved(circuit, hashOf(4)));
    }

    function test_a_strike_can_still_be_lifted() public {
        strike(1);
        registry.retireCircuit(circuit);
        prove(1);
        assertTrue(registry.isVerified(circuit, hashOf(1)));
        assertFalse(registry.isProved(circuit, hashOf(1)));
    }

    function test_an_unknown_circuit_cannot_be_retired_in_advance() public {
        expectError(I.UnknownCircuit.selector, keccak256("unknown"));
        registry.retireCircuit(keccak256("unknown"));
    }
}
