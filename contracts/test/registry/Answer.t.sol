// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {IProofRegistry as I, ROUTE_ROOTED} from "proofmark/interfaces/IProofRegistry.sol";

contract AnswerTest is Fixture {
    bytes32 private id;

    function setUp() public override {
        super.setUp();
        id = challenge(post(ROUTE_ROOTED, 1, 3));
    }

    function test_proves_the_statement_and_costs_the_challenger_the_bond() public {
        vm.fee(10 gwei);
        vm.txGasPrice(11 gwei);
        skip(ANSWER_PERIOD);
        answer(id, 1);

        assertTrue(registry.isProved(circuit, hashOf(1)));
        assertEq(registry.creditOf(WATCHER), 0);
        assertEq(registry.creditOf(address(this)), 384_000 * 11 gwei);
        assertEq(registry.burnt(), BOND - 384_000 * 11 gwei);
        expectError(I.ChallengeNotOpen.selector, id);
        registry.resolve(id);
    }

    function testFuzz_no_gas_price_wins_back_more_than_half_the_bond(uint48 baseFee, uint48 tip) public {
        vm.fee(baseFee);
        vm.txGasPrice(uint256(baseFee) + tip);
        answer(id, 1);
        uint256 reward = registry.creditOf(address(this));
        assertGt(reward, 0);
        assertLte(reward, 384_000 * (uint256(baseFee) + 2 gwei));
        assertGte(registry.burnt(), BOND / 2);
        assertEq(reward + registry.burnt(), BOND);
    }

    function test_credits_a_reward_at_the_zero_price_of_a_gas_estimate() public {
        vm.fee(0);
        vm.txGasPrice(0);
        answer(id, 1);
        assertGt(registry.creditOf(address(this)), 0);
    }

    function test_works_after_retirement_but_posts_nothing() public {
        registry.retireCircuit(circuit);
        dismissesWithoutPosting();
    }

    function test_works_in_a_new_epoch_but_revives_nothing() public {
        registry.bumpEpoch();
        dismissesWithoutPosting();
    }

    function test_is_paid_once() public {
        answer(id, 1);
        refuses(1, 0, abi.encodeWithSelector(I.ChallengeNotOpen.selector, id));
    }

    function test_refuses_a_false_proof_another_statement_or_a_late_one() public {
        refuses(1, 1, abi.encodeWithSelector(I.InvalidProof.selector));
        refuses(2, 0, abi.encodeWithSelector(I.WrongStatement.selector, idOf(2), idOf(1)));
        skip(ANSWER_PERIOD + 1);
        refuses(1, 0, abi.encodeWithSelector(I.TooLate.selector, START + ANSWER_PERIOD));
    }

    function dismissesWithoutPosting() private {
        answer(id, 1);
        assertTrue(registry.challengeOf(id).status == I.ChallengeStatus.Dismissed);
        assertFalse(registry.isVerified(circuit, hashOf(1)));
    }

    function refuses(uint256 n, uint256 offset, bytes memory reason) private {
        uint256[8] memory proof = Trapdoor.proofWithError(inputs(n), offset);
        vm.expectRevert(reason);
        registry.answer(id, circuit, proof, inputs(n));
    }
}
