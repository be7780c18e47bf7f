// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract ReleaseStakeTest is Fixture {
    address private ann = vm.addr(ANN);

    function test_a_stake_returns_once_and_only_after_unbonding() public {
        vm.startPrank(ann);
        expectError(I.AlreadyMember.selector, ann);
        registry.releaseStake();
        registry.resign();
        skip(UNBONDING - 1);
        expectError(I.TooEarly.selector, START + UNBONDING);
        registry.releaseStake();

        skip(1);
        registry.releaseStake();
        assertEq(registry.creditOf(ann), STAKE);
        expectError(I.NoStake.selector, ann);
        registry.releaseStake();
    }

    function test_an_unresolved_challenge_holds_the_stake_past_unbonding() public {
        I.Evidence memory evidence = post(ROUTE_STORED, 1, 1);
        vm.prank(ann);
        registry.resign();
        skip(CHALLENGE_PERIOD);
        bytes32 id = challenge(evidence);
        skip(365 days);

        vm.startPrank(ann);
        expectError(I.ChallengesOpen.selector, 1);
        registry.releaseStake();
        registry.resolve(id);
        expectError(I.NoStake.selector, ann);
        registry.releaseStake();
    }

    function test_an_answer_frees_the_stake() public {
        bytes32 id = challenge(post(ROUTE_STORED, 1, 1));
        registry.dropMember(ann);
        answer(id, 1);
        skip(UNBONDING);
        vm.prank(ann);
        registry.releaseStake();
        assertEq(registry.creditOf(ann), STAKE);
    }
}
