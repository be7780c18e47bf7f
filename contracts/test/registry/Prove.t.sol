// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Snarkjs} from "./support/Snarkjs.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {IProofRegistry as I} from "proofmark/interfaces/IProofRegistry.sol";
import {Bn254} from "proofmark/registry/Bn254.sol";

contract ProveTest is Fixture {
    function test_accepts_what_snarkjs_proved_and_only_for_its_inputs() public {
        circuit = registry.registerGroth16(Snarkjs.key(vm, "contracts/test/registry/fixtures/key.json"));
        uint256[8] memory proof = Snarkjs.proof(vm, "contracts/test/registry/fixtures/proof.json");
        uint256[] memory words = Snarkjs.inputs(vm, "contracts/test/registry/fixtures/public.json");
        registry.prove(circuit, proof, words);
        assertTrue(registry.isProved(circuit, keccak256(abi.encode(33, 130))));
        words[1] += 1;
        refuses(proof, words, abi.encodeWithSelector(I.InvalidProof.selector));
    }

    function testFuzz_anyone_proves_any_number_of_inputs(uint8 count, uint256 seed) public {
        uint256[] memory words = new uint256[](count % 12);
        for (uint256 j; j < words.length; ++j) {
            words[j] = (seed >> 32 * j) % Bn254.R;
        }
        bytes32 id = registry.registerGroth16(Trapdoor.key(words.length));
        bytes32 inputsHash = keccak256(abi.encodePacked(words));
        uint256[8] memory proof = Trapdoor.proof(words);

        vm.expectEmit();
        emit I.StatementProved(id, inputsHash, 1);
        vm.prank(STRANGER);
        registry.prove(id, proof, words);
        assertTrue(registry.isProved(id, inputsHash));
        assertTrue(registry.isVerified(id, inputsHash));
    }

    function testFuzz_one_flipped_bit_fails_a_proof(uint8 word, uint8 bit) public {
        uint256[8] memory proof = Trapdoor.proof(inputs(1));
        proof[word % 8] ^= 2 ** bit;
        refuses(proof, inputs(1), abi.encodeWithSelector(I.InvalidProof.selector));
    }

    function test_every_input_is_bound_and_has_no_alias() public {
        uint256[8] memory proof = Trapdoor.proof(inputs(1));
        for (uint256 j; j < 8; ++j) {
            uint256[] memory words = inputs(1);
            words[j] += 1;
            refuses(proof, words, abi.encodeWithSelector(I.InvalidProof.selector));
            words[j] += Bn254.R - 1;
            refuses(proof, words, abi.encodeWithSelector(I.InputOutOfRange.selector, j));
        }
    }

    function test_a_coordinate_has_no_alias() public {
        for (uint256 word; word < 8; ++word) {
            uint256[8] memory proof = Trapdoor.proof(inputs(1));
            proof[word] += Bn254.Q;
            refuses(proof, inputs(1), abi.encodeWithSelector(I.InvalidProof.selector));
        }
    }

    function test_a_trailing_zero_can_be_neither_dropped_nor_added() public {
        uint256[8] memory proof = Trapdoor.proof(new uint256[](8));
        refuses(proof, new uint256[](7), abi.encodeWithSelector(I.WrongInputCount.selector, 7, 8));
        refuses(proof, new uint256[](9), abi.encodeWithSelector(I.WrongInputCount.selector, 9, 8));
    }

    function test_refuses_a_proof_of_zeros_or_with_b_outside_the_subgroup() public {
        uint256[8] memory proof;
        refuses(proof, inputs(1), abi.encodeWithSelector(I.InvalidProof.selector));
        proof = Trapdoor.proof(inputs(1));
        uint256[4] memory b = Trapdoor.outsideSubgroup();
        (proof[2], proof[3], proof[4], proof[5]) = (b[0], b[1], b[2], b[3]);
        refuses(proof, inputs(1), abi.encodeWithSelector(I.InvalidProof.selector));
    }

    /// @dev Members must be able to answer with any proof that satisfies the equation.
    function test_accepts_a_true_proof_whose_a_is_at_infinity() public {
        uint256[8] memory proof = Trapdoor.proofAtInfinity(8);
        assertEq(proof[0] | proof[1], 0);
        registry.prove(circuit, proof, new uint256[](8));
        assertTrue(registry.isProved(circuit, keccak256(new bytes(8 * 32))));
    }

    function test_a_failed_addition_or_multiplication_is_not_passed_over() public {
        uint256[8] memory proof = Trapdoor.proof(inputs(1));
        for (uint160 precompile = 6; precompile <= 7; ++precompile) {
            vm.mockCallRevert(address(precompile), bytes(""), "");
            refuses(proof, inputs(1), abi.encodeWithSelector(Bn254.PrecompileFailed.selector));
            vm.clearMockedCalls();
        }
    }

    function testFuzz_running_out_of_gas_is_never_a_yes(uint24 gas) public {
        uint256[8] memory proof = Trapdoor.proofWithError(inputs(1), 1);
        (bool done,) = address(registry).call{gas: gas % 400_000}(abi.encodeCall(I.prove, (circuit, proof, inputs(1))));
        assertFalse(done);
    }

    function test_needs_a_key_on_chain() public {
        uint256[8] memory proof;
        circuit = registry.registerCircuit("plonky2", 0);
        refuses(proof, inputs(1), abi.encodeWithSelector(I.UncheckableCircuit.selector, circuit));
        circuit = 0;
        refuses(proof, inputs(1), abi.encodeWithSelector(I.UnknownCircuit.selector, 0));
    }

    function test_logs_no_lifting_where_there_was_no_strike() public {
        vm.recordLogs();
        prove(1);
        assertEq(countLogged(I.StrikeLifted.selector), 0);
    }

    function test_lifts_a_strike() public {
        strike(1);
        uint256[8] memory proof = Trapdoor.proof(inputs(1));
        vm.expectEmit();
        emit I.StrikeLifted(idOf(1));
        registry.prove(circuit, proof, inputs(1));
        assertFalse(registry.isStruck(idOf(1)));
        assertTrue(registry.isVerified(circuit, hashOf(1)));
    }

    function refuses(uint256[8] memory proof, uint256[] memory words, bytes memory reason) private {
        vm.expectRevert(reason);
        registry.prove{gas: 2_000_000}(circuit, proof, words);
    }
}
