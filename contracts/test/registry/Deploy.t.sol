// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract DeployTest is Fixture {
    function test_a_sole_member_can_post_at_once() public {
        registry = deploy(addresses(keys(DAN)), 1, terms(), STAKE);
        registry.registerGroth16(Trapdoor.key(8));
        post(batchOf(ROUTE_STORED, 1, 1), keys(DAN));
        assertTrue(registry.isVerified(circuit, hashOf(1)));
        assertEq(registry.memberOf(vm.addr(DAN)).stake, STAKE);
    }

    function test_reports_what_it_was_given() public {
        (uint64 epoch, uint64 committee, uint32 threshold, address[] memory members) = registry.quorum();
        assertEq(epoch, 1);
        assertEq(committee, registry.committee());
        assertEq(threshold, 2);
        assertEq(members, addresses(keys(ANN, BOB, CAT)));
        assertEq(abi.encode(registry.terms()), abi.encode(terms()));
    }

    function test_needs_exactly_one_stake_for_each_member() public {
        expectError(I.WrongPayment.selector, STAKE, 2 * STAKE);
        this.deploy(addresses(keys(ANN, BOB)), 1, terms(), STAKE);
        expectError(I.WrongPayment.selector, 3 * STAKE, 2 * STAKE);
        this.deploy(addresses(keys(ANN, BOB)), 1, terms(), 3 * STAKE);
    }

    function test_refuses_a_threshold_of_zero_or_beyond_the_members() public {
        expectError(I.InvalidThreshold.selector, 0, 1);
        this.deploy(addresses(keys(ANN)), 0, terms(), STAKE);
        expectError(I.InvalidThreshold.selector, 2, 1);
        this.deploy(addresses(keys(ANN)), 2, terms(), STAKE);
    }

    function test_refuses_repeated_zero_or_too_many_members() public {
        expectError(I.AlreadyMember.selector, vm.addr(ANN));
        this.deploy(addresses(keys(ANN, ANN)), 2, terms(), 2 * STAKE);
        expectError(I.ZeroAddress.selector);
        this.deploy(new address[](1), 1, terms(), STAKE);

        uint256[] memory crowd = new uint256[](33);
        for (uint256 i; i < 33; ++i) {
            crowd[i] = i + 1;
        }
        expectError(I.TooManyMembers.selector, 32);
        this.deploy(addresses(crowd), 1, terms(), 33 * STAKE);
    }

    function test_unbonding_must_outlast_a_challenge() public {
        I.Terms memory hasty = terms();
        hasty.unbondingPeriod = CHALLENGE_PERIOD + ANSWER_PERIOD;
        expectError(I.UnbondingTooShort.selector, 8 days, 8 days);
        this.deploy(addresses(keys(ANN)), 1, hasty, STAKE);
    }

    function test_refuses_a_free_challenge_or_a_period_of_zero() public {
        I.Terms[3] memory broken = [terms(), terms(), terms()];
        (broken[0].bond, broken[1].challengePeriod, broken[2].answerPeriod) = (0, 0, 0);
        for (uint256 i; i < 3; ++i) {
            expectError(I.ZeroPeriodOrBond.selector);
            this.deploy(addresses(keys(ANN)), 1, broken[i], STAKE);
        }
    }
}
