// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {PlainTree} from "./support/PlainTree.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract ChallengeTest is Fixture {
    I.Evidence private evidence;
    bytes32 private batchId;

    function setUp() public override {
        super.setUp();
        evidence = post(ROUTE_STORED, 1, 3);
        (bytes32 root,) = PlainTree.climb(statementIds(batchOf(ROUTE_STORED, 1, 3)), 0);
        batchId = keccak256(abi.encode(1, ROUTE_STORED, root));
    }

    function test_opens_without_yet_voiding_the_statement() public {
        bytes32 id = keccak256(abi.encode(batchId, idOf(1)));
        vm.expectEmit();
        emit I.ChallengeOpened(id, batchId, idOf(1), circuit, hashOf(1), WATCHER, BOND, START + ANSWER_PERIOD);
        assertEq(challenge(evidence), id);
        assertTrue(registry.isVerified(circuit, hashOf(1)));
    }

    function test_posting_again_does_not_extend_the_first_signers_liability() public {
        skip(CHALLENGE_PERIOD + 1);
        post(batchOf(ROUTE_STORED, 1, 1), keys(BOB, CAT));
        expectError(I.TooLate.selector, START + CHALLENGE_PERIOD);
        challenge(evidence);
    }

    function test_needs_exactly_the_bond() public {
        expectError(I.WrongPayment.selector, BOND - 1, BOND);
        registry.challenge{value: BOND - 1}(evidence);
        expectError(I.WrongPayment.selector, BOND + 1, BOND);
        registry.challenge{value: BOND + 1}(evidence);
    }

    function test_cannot_be_restarted_or_repeated() public {
        bytes32 id = challenge(evidence);
        expectError(I.AlreadyChallenged.selector, id);
        challenge(evidence);
        letLapse(id);
        expectError(I.AlreadyChallenged.selector, id);
        challenge(evidence);
    }

    function test_cannot_frame_or_spare_a_member() public {
        evidence.signers = addresses(keys(ANN, CAT));
        expectError(I.WrongSigners.selector, batchId);
        challenge(evidence);
        evidence.signers = addresses(keys(ANN));
        expectError(I.WrongSigners.selector, batchId);
        challenge(evidence);
    }

    function test_cannot_name_a_statement_that_the_batch_lacks() public {
        evidence.inputsHash = hashOf(9);
        bytes32[] memory ids = statementIds(batchOf(ROUTE_STORED, 1, 3));
        ids[0] = idOf(9);
        (bytes32 root,) = PlainTree.climb(ids, 0);
        expectError(I.UnknownBatch.selector, keccak256(abi.encode(1, ROUTE_STORED, root)));
        challenge(evidence);
    }

    function test_cannot_name_a_statement_that_was_ever_proved() public {
        prove(1);
        registry.bumpEpoch();
        expectError(I.AlreadyProved.selector, idOf(1));
        challenge(evidence);
    }

    function test_cannot_name_a_circuit_that_nobody_could_answer_for() public {
        circuit = registry.registerCircuit("plonky2", 0);
        evidence = post(ROUTE_STORED, 1, 1);
        expectError(I.UncheckableCircuit.selector, circuit);
        challenge(evidence);
    }

    function test_the_owner_cannot_shield_signers() public {
        registry.bumpEpoch();
        registry.retireCircuit(circuit);
        registry.dropMember(vm.addr(ANN));
        letLapse(challenge(evidence));
        assertTrue(registry.isStruck(idOf(1)));
        assertEq(registry.creditOf(WATCHER), BOND + STAKE);
    }
}
