// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract ResolveTest is Fixture {
    bytes32 private id;

    function setUp() public override {
        super.setUp();
        id = challenge(post(ROUTE_STORED, 1, 2));
    }

    function test_waits_for_the_deadline_to_pass() public {
        skip(ANSWER_PERIOD);
        expectError(I.TooEarly.selector, START + ANSWER_PERIOD + 1);
        registry.resolve(id);
    }

    function test_strikes_slashes_ejects_and_burns_half() public {
        vm.expectEmit();
        emit I.StatementStruck(idOf(1));
        vm.expectEmit();
        emit I.ChallengeUpheld(id, idOf(1), STAKE);
        letLapse(id);

        assertFalse(registry.isVerified(circuit, hashOf(1)));
        assertTrue(registry.isVerified(circuit, hashOf(2)));
        assertEq(registry.members(), addresses(keys(CAT)));
        assertEq(registry.threshold(), 2);
        assertEq(registry.memberOf(vm.addr(CAT)).stake, STAKE);
        assertEq(registry.memberOf(vm.addr(ANN)).openChallenges, 0);
        assertEq(registry.creditOf(WATCHER), BOND + STAKE);
        assertEq(registry.burnt(), STAKE);
        expectError(I.ChallengeNotOpen.selector, id);
        registry.resolve(id);
    }

    function test_posting_again_neither_dodges_nor_delays_the_strike() public {
        skip(ANSWER_PERIOD);
        post(batchOf(ROUTE_STORED, 1, 1), keys(BOB, CAT));
        skip(1);
        registry.resolve(id);
        assertFalse(registry.isVerified(circuit, hashOf(1)));
    }

    function test_the_signers_of_every_batch_that_carried_it_are_slashed_once() public {
        I.Evidence memory other = post(batchOf(ROUTE_ROOTED, 1, 3), keys(BOB, CAT));
        letLapse(id);
        vm.recordLogs();
        letLapse(challenge(other));
        assertEq(countLogged(I.MemberSlashed.selector), 1);
        assertEq(registry.members().length, 0);
        assertEq(registry.creditOf(WATCHER), 2 * BOND + 15 ether);
        assertEq(registry.burnt(), 15 ether);
    }

    function test_a_statement_is_logged_as_struck_once() public {
        bytes32 second = challenge(post(ROUTE_ROOTED, 1, 1));
        vm.recordLogs();
        letLapse(id);
        registry.resolve(second);
        assertEq(countLogged(I.StatementStruck.selector), 1);
    }

    function test_a_second_statement_is_struck_though_no_stake_is_left() public {
        bytes32 second = challenge(post(ROUTE_STORED, 5, 1));
        letLapse(id);
        registry.resolve(second);
        assertTrue(registry.isStruck(idOf(5)));
        assertEq(registry.creditOf(WATCHER), 2 * BOND + STAKE);
    }

    function test_signers_who_challenge_themselves_still_lose_half() public {
        address ann = vm.addr(ANN);
        I.Evidence memory evidence = post(ROUTE_STORED, 5, 1);
        vm.deal(ann, BOND);
        vm.prank(ann);
        letLapse(registry.challenge{value: BOND}(evidence));
        assertTrue(registry.isStruck(idOf(5)));
        assertEq(registry.creditOf(ann) - BOND, STAKE);
        assertEq(registry.burnt(), STAKE);
    }

    function test_any_proof_in_time_dismisses_it_however_late_it_is_resolved() public {
        skip(ANSWER_PERIOD);
        prove(1);
        skip(1);
        prove(1);
        vm.recordLogs();
        vm.expectEmit();
        emit I.ChallengeDismissed(id, idOf(1), address(0), 0);
        letLapse(id);
        assertEq(countLogged(I.Credited.selector), 0);
        assertEq(registry.members().length, 3);
        assertEq(registry.burnt(), BOND);
    }

    function test_a_late_proof_saves_the_statement_but_not_its_signers() public {
        skip(ANSWER_PERIOD + 1);
        prove(1);
        registry.resolve(id);
        assertTrue(registry.isVerified(circuit, hashOf(1)));
        assertEq(registry.creditOf(WATCHER), BOND + STAKE);
    }
}
