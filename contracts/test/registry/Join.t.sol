// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract JoinTest is Fixture {
    address private dan = vm.addr(DAN);

    function test_a_new_member_waits_out_the_delay_and_pays_the_stake() public {
        vm.deal(dan, STAKE);
        vm.expectEmit();
        emit I.MemberProposed(dan, START + DELAY);
        registry.proposeMember(dan);
        vm.startPrank(dan);

        skip(DELAY - 1);
        expectError(I.TooEarly.selector, START + DELAY);
        registry.join{value: STAKE}();
        skip(1);
        expectError(I.WrongPayment.selector, STAKE - 1, STAKE);
        registry.join{value: STAKE - 1}();
        vm.expectEmit();
        emit I.MemberJoined(dan, 5, STAKE);
        registry.join{value: STAKE}();

        vm.stopPrank();
        post(batchOf(ROUTE_STORED, 1, 1), keys(CAT, DAN));
        assertTrue(registry.isVerified(circuit, hashOf(1)));
    }

    function test_a_cancelled_proposal_seats_nobody() public {
        registry.proposeMember(dan);
        registry.dropMember(dan);
        skip(DELAY);
        refusesToSeat(dan);
    }

    function test_a_dropped_member_needs_a_new_proposal_but_no_new_stake() public {
        seat(DAN);
        registry.dropMember(dan);
        refusesToSeat(dan);
        seat(DAN);
        assertTrue(registry.memberOf(dan).active);
        assertEq(address(registry).balance, 4 * STAKE);
    }

    function test_a_slashed_key_never_joins_again_even_if_already_proposed() public {
        address ann = vm.addr(ANN);
        bytes32 id = challenge(post(ROUTE_STORED, 1, 1));
        registry.dropMember(ann);
        registry.proposeMember(ann);
        letLapse(id);
        skip(DELAY);
        refusesToSeat(ann);
        expectError(I.SlashedMember.selector, ann);
        registry.proposeMember(ann);
    }

    function refusesToSeat(address account) private {
        vm.prank(account);
        expectError(I.NotProposed.selector, account);
        registry.join();
    }
}
