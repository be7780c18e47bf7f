// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {PlainTree} from "./PlainTree.sol";
import {Trapdoor} from "./Trapdoor.sol";
import {PRBTest} from "@prb/test/PRBTest.sol";
import {VmSafe} from "@prb/test/Vm.sol";
import {ProofRegistry} from "proofmark/ProofRegistry.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

/// @dev A registry owned by the test, with a committee of two of three, and one circuit of eight inputs.
abstract contract Fixture is PRBTest {
    uint32 internal constant DELAY = 2 days;
    uint32 internal constant CHALLENGE_PERIOD = 7 days;
    uint32 internal constant ANSWER_PERIOD = 1 days;
    uint32 internal constant UNBONDING = 9 days;
    uint96 internal constant STAKE = 10 ether;
    /// @dev For eight inputs, on a base of 1 ether.
    uint256 internal constant BOND = 1.2 ether;
    uint48 internal constant START = 1_800_000_000;

    // Private keys, in ascending order of address.
    uint256 internal constant ANN = 4;
    uint256 internal constant BOB = 2;
    uint256 internal constant CAT = 3;
    uint256 internal constant DAN = 1;

    address internal constant WATCHER = address(0xbeef);
    address internal constant STRANGER = address(0xdead);

    ProofRegistry internal registry;
    bytes32 internal circuit;

    function setUp() public virtual {
        vm.warp(START);
        vm.deal(address(this), 1_000_000 ether);
        vm.deal(WATCHER, 1000 ether);
        registry = deploy(addresses(keys(ANN, BOB, CAT)), 2, terms(), 3 * STAKE);
        circuit = registry.registerGroth16(Trapdoor.key(8));
    }

    /// @dev Deploys the compiled artifact, since `new` would compile the registry into every test contract.
    function deploy(address[] memory members, uint32 threshold, I.Terms memory fixedTerms, uint256 value)
        public
        returns (ProofRegistry deployed)
    {
        bytes memory creation = bytes.concat(
            vm.getCode("ProofRegistry.sol:ProofRegistry"), abi.encode(address(this), members, threshold, fixedTerms)
        );
        assembly ("memory-safe") {
            deployed := create(value, add(creation, 0x20), mload(creation))
            if iszero(deployed) {
                returndatacopy(creation, 0, returndatasize())
                revert(creation, returndatasize())
            }
        }
    }

    function terms() internal pure returns (I.Terms memory) {
        return I.Terms(DELAY, CHALLENGE_PERIOD, ANSWER_PERIOD, UNBONDING, STAKE, 1 ether);
    }

    // Statement number `n` of the circuit.

    function inputs(uint256 n) internal pure returns (uint256[] memory words) {
        words = new uint256[](8);
        for (uint256 j; j < 8; ++j) {
            words[j] = uint256(keccak256(abi.encode(n, j))) >> 3;
        }
    }

    function hashOf(uint256 n) internal pure returns (bytes32) {
        return keccak256(abi.encodePacked(inputs(n)));
    }

    function idOf(uint256 n) internal view returns (bytes32) {
        return keccak256(abi.encode(circuit, hashOf(n)));
    }

    function prove(uint256 n) internal {
        registry.prove(circuit, Trapdoor.proof(inputs(n)), inputs(n));
    }

    // Batches.

    function batchOf(uint8 route, uint256 first, uint256 count) internal view returns (I.Batch memory batch) {
        batch = I.Batch(registry.epoch(), registry.committee(), route, address(this), new I.Group[](1));
        batch.groups[0] = I.Group(circuit, new bytes32[](count));
        for (uint256 i; i < count; ++i) {
            batch.groups[0].inputsHashes[i] = hashOf(first + i);
        }
    }

    function sign(I.Batch memory batch, uint256[] memory signers) internal view returns (bytes[] memory signatures) {
        bytes32 digest = registry.hashBatch(batch);
        signatures = new bytes[](signers.length);
        for (uint256 i; i < signers.length; ++i) {
            (uint8 v, bytes32 r, bytes32 s) = vm.sign(signers[i], digest);
            signatures[i] = abi.encodePacked(r, s, v);
        }
    }

    /// @return evidence For the batch's first statement.
    function post(I.Batch memory batch, uint256[] memory signers) internal returns (I.Evidence memory evidence) {
        registry.postBatch(batch, sign(batch, signers));
        I.Group memory group = batch.groups[0];
        (, bytes32[] memory path) = PlainTree.climb(statementIds(batch), 0);
        return I.Evidence(batch.epoch, batch.route, group.circuitId, group.inputsHashes[0], path, addresses(signers));
    }

    function post(uint8 route, uint256 first, uint256 count) internal returns (I.Evidence memory) {
        return post(batchOf(route, first, count), keys(ANN, BOB));
    }

    function statementIds(I.Batch memory batch) internal pure returns (bytes32[] memory ids) {
        uint256 count;
        for (uint256 g; g < batch.groups.length; ++g) {
            count += batch.groups[g].inputsHashes.length;
        }
        ids = new bytes32[](count);
        count = 0;
        for (uint256 g; g < batch.groups.length; ++g) {
            for (uint256 i; i < batch.groups[g].inputsHashes.length; ++i) {
                ids[count++] = keccak256(abi.encode(batch.groups[g].circuitId, batch.groups[g].inputsHashes[i]));
            }
        }
    }

    // Challenges.

    function challenge(I.Evidence memory evidence) internal returns (bytes32) {
        vm.prank(WATCHER);
        return registry.challenge{value: BOND}(evidence);
    }

    function answer(bytes32 challengeId, uint256 n) internal {
        registry.answer(challengeId, circuit, Trapdoor.proof(inputs(n)), inputs(n));
    }

    function letLapse(bytes32 challengeId) internal {
        skip(ANSWER_PERIOD + 1);
        registry.resolve(challengeId);
    }

    /// @dev Stores and strikes a statement, which leaves Cat as the only member.
    function strike(uint256 n) internal {
        letLapse(challenge(post(ROUTE_STORED, n, 1)));
    }

    // The committee.

    function seat(uint256 key) internal {
        address member = vm.addr(key);
        registry.proposeMember(member);
        skip(DELAY);
        uint256 owed = STAKE - registry.memberOf(member).stake;
        vm.deal(member, owed);
        vm.prank(member);
        registry.join{value: owed}();
    }

    function keys(uint256 a) internal pure returns (uint256[] memory list) {
        list = new uint256[](1);
        list[0] = a;
    }

    function keys(uint256 a, uint256 b) internal pure returns (uint256[] memory list) {
        list = new uint256[](2);
        (list[0], list[1]) = (a, b);
    }

    function keys(uint256 a, uint256 b, uint256 c) internal pure returns (uint256[] memory list) {
        list = new uint256[](3);
        (list[0], list[1], list[2]) = (a, b, c);
    }

    function addresses(uint256[] memory list) internal pure returns (address[] memory accounts) {
        accounts = new address[](list.length);
        for (uint256 i; i < list.length; ++i) {
            accounts[i] = vm.addr(list[i]);
        }
    }

    function skip(uint256 duration) internal {
        vm.warp(block.timestamp + duration);
    }

    /// @dev How often the event was logged since `vm.recordLogs()`, or since the last count.
    function countLogged(bytes32 selector) internal returns (uint256 count) {
        VmSafe.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; i < logs.length; ++i) {
            if (logs[i].topics[0] == selector) ++count;
        }
    }

    // The next call must revert with exactly this error.

    function expectError(bytes4 selector) internal {
        vm.expectRevert(abi.encodeWithSelector(selector));
    }

    function expectError(bytes4 selector, uint256 value) internal {
        vm.expectRevert(abi.encodeWithSelector(selector, value));
    }

    function expectError(bytes4 selector, uint256 first, uint256 second) internal {
        vm.expectRevert(abi.encodeWithSelector(selector, first, second));
    }

    function expectError(bytes4 selector, bytes32 id) internal {
        vm.expectRevert(abi.encodeWithSelector(selector, id));
    }

    function expectError(bytes4 selector, address account) internal {
        vm.expectRevert(abi.encodeWithSelector(selector, account));
    }
}
