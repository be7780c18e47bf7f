// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {GROTH16_BN254, IProofRegistry as I} from "proofmark/interfaces/IProofRegistry.sol";
import {Bn254} from "proofmark/registry/Bn254.sol";

contract RegisterCircuitTest is Fixture {
    function testFuzz_any_other_system_registers_by_its_key_hash(bytes32 system, bytes32 keyHash) public {
        vm.assume(system != GROTH16_BN254);
        bytes32 id = keccak256(abi.encode(system, keyHash));
        vm.expectEmit();
        emit I.CircuitRegistered(id, system, keyHash, new uint256[](0));
        assertEq(registry.registerCircuit(system, keyHash), id);
        assertTrue(registry.circuitOf(id).registered);
        expectError(I.UncheckableCircuit.selector, id);
        registry.keyOf(id);
    }

    function test_groth16_cannot_register_without_its_key() public {
        expectError(I.WholeKeyRequired.selector);
        registry.registerCircuit("groth16-bn254", keccak256("key"));
    }

    function test_the_id_follows_from_the_key_which_is_kept_and_logged() public {
        uint256[] memory key = Trapdoor.key(3);
        bytes32 keyHash = keccak256(abi.encodePacked(key));
        bytes32 id = keccak256(abi.encode(GROTH16_BN254, keyHash));
        vm.expectEmit();
        emit I.CircuitRegistered(id, GROTH16_BN254, keyHash, key);
        assertEq(registry.registerGroth16(key), id);
        assertEq(registry.keyOf(id), key);
        assertEq(registry.circuitOf(id).inputCount, 3);
        assertEq(uint8(registry.circuitOf(id).keyStore.code[0]), 0);
    }

    function test_registering_again_changes_and_logs_nothing() public {
        bytes32 other = registry.registerCircuit("plonky2", 0);
        registry.retireCircuit(circuit);
        registry.retireCircuit(other);
        vm.recordLogs();
        assertEq(registry.registerGroth16(Trapdoor.key(8)), circuit);
        assertEq(registry.registerCircuit("plonky2", 0), other);
        assertEq(vm.getRecordedLogs().length, 0);
        assertTrue(registry.circuitOf(circuit).retired && registry.circuitOf(other).retired);
    }

    function test_refuses_a_key_of_the_wrong_length() public {
        refuses(new uint256[](14), abi.encodeWithSelector(I.InvalidKeyLength.selector, 14));
        refuses(new uint256[](17), abi.encodeWithSelector(I.InvalidKeyLength.selector, 17));
        refuses(Trapdoor.key(257), abi.encodeWithSelector(I.TooManyInputs.selector, 257, 256));
    }

    function test_says_so_when_the_gas_does_not_pay_for_storing_the_key() public {
        refuses(Trapdoor.key(256), abi.encodeWithSelector(I.KeyNotStored.selector));
    }

    function test_refuses_gamma_equal_or_opposite_to_delta() public {
        refusesG2(10, Trapdoor.gamma(), abi.encodeWithSelector(I.GammaEqualsDelta.selector));
        refusesG2(10, Trapdoor.negate(Trapdoor.gamma()), abi.encodeWithSelector(I.GammaEqualsDelta.selector));
    }

    function test_refuses_beta_equal_to_gamma_or_delta() public {
        refusesG2(2, Trapdoor.gamma(), abi.encodeWithSelector(I.BetaEqualsGammaOrDelta.selector));
        refusesG2(2, Trapdoor.delta(), abi.encodeWithSelector(I.BetaEqualsGammaOrDelta.selector));
    }

    function test_refuses_every_point_at_infinity() public {
        uint256[3] memory g1Words = [uint256(0), 14, 16];
        for (uint256 i; i < 3; ++i) {
            uint256[] memory key = Trapdoor.key(1);
            (key[g1Words[i]], key[g1Words[i] + 1]) = (0, 0);
            refuses(key, abi.encodeWithSelector(I.KeyPointAtInfinity.selector, g1Words[i]));
            refusesG2(
                2 + 4 * i, [uint256(0), 0, 0, 0], abi.encodeWithSelector(I.KeyPointAtInfinity.selector, 2 + 4 * i)
            );
        }
    }

    function test_refuses_a_point_outside_the_subgroup() public {
        for (uint256 word = 2; word < 14; word += 4) {
            refusesG2(word, Trapdoor.outsideSubgroup(), abi.encodeWithSelector(I.InvalidKeyPoint.selector, word));
        }
    }

    function test_refuses_any_coordinate_off_the_curve_or_not_reduced() public {
        for (uint256 i; i < 36; ++i) {
            uint256 word = i / 2;
            uint256[] memory key = Trapdoor.key(1);
            key[word] += i % 2 == 0 ? 1 : Bn254.Q;
            uint256 start = word >= 2 && word < 14 ? word - (word - 2) % 4 : word - word % 2;
            refuses(key, abi.encodeWithSelector(I.InvalidKeyPoint.selector, start));
        }
    }

    function refusesG2(uint256 word, uint256[4] memory point, bytes memory reason) private {
        uint256[] memory key = Trapdoor.key(1);
        Trapdoor.setG2(key, word, point);
        refuses(key, reason);
    }

    function refuses(uint256[] memory key, bytes memory reason) private {
        vm.expectRevert(reason);
        registry.registerGroth16{gas: 2_000_000}(key);
    }
}
