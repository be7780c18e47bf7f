// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {IProofRegistry as I} from "proofmark/interfaces/IProofRegistry.sol";
import {Bn254} from "proofmark/registry/Bn254.sol";

contract ProveBatchTest is Fixture {
    uint256[8][] private proofs;
    uint256[][] private allInputs;

    function setUp() public override {
        super.setUp();
        for (uint256 n; n < 4; ++n) {
            allInputs.push(inputs(n));
            proofs.push(Trapdoor.proof(inputs(n)));
        }
    }

    function test_proves_them_all_in_one_pairing_call() public {
        vm.expectCall(address(8), "", 1);
        registry.proveBatch(circuit, proofs, allInputs);
        for (uint256 n; n < 5; ++n) {
            assertEq(registry.isProved(circuit, hashOf(n)), n < 4);
        }
    }

    function testFuzz_one_false_proof_fails_them_all(uint8 position, uint128 offset) public {
        proofs[position % 4] = Trapdoor.proofWithError(inputs(position % 4), uint256(offset) + 1);
        expectError(I.InvalidProof.selector);
        registry.proveBatch(circuit, proofs, allInputs);
    }

    function testFuzz_two_errors_cannot_cancel(uint8 position, uint8 distance, uint128 offset) public {
        uint256 first = position % 4;
        uint256 second = (first + 1 + distance % 3) % 4;
        proofs[first] = Trapdoor.proofWithError(inputs(first), uint256(offset) + 1);
        proofs[second] = Trapdoor.proofWithError(inputs(second), Bn254.R - offset - 1);
        expectError(I.InvalidProof.selector);
        registry.proveBatch(circuit, proofs, allInputs);
    }

    function test_errors_cannot_be_fitted_to_weights_learnt_beforehand() public {
        bytes32[3] memory seeds = [keccak256(abi.encodeCall(I.proveBatch, (circuit, proofs, allInputs))), circuit, 0];
        for (uint256 i; i < seeds.length; ++i) {
            uint256 weight = uint256(keccak256(abi.encode(seeds[i], 1))) % Bn254.R;
            proofs[0] = Trapdoor.proofWithError(inputs(0), Bn254.R - weight);
            proofs[1] = Trapdoor.proofWithError(inputs(1), 1);
            expectError(I.InvalidProof.selector);
            registry.proveBatch(circuit, proofs, allInputs);
        }
    }

    function test_each_proof_needs_its_own_inputs() public {
        (allInputs[1], allInputs[2]) = (inputs(2), inputs(1));
        expectError(I.InvalidProof.selector);
        registry.proveBatch(circuit, proofs, allInputs);
    }

    function test_refuses_inputs_without_a_proof_and_an_empty_batch() public {
        proofs.pop();
        expectError(I.WrongProofCount.selector, 3, 4);
        registry.proveBatch(circuit, proofs, allInputs);
        expectError(I.EmptyBatch.selector);
        registry.proveBatch(circuit, new uint256[8][](0), new uint256[][](0));
    }
}
