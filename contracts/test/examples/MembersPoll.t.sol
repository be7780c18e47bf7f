// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {MembersPoll} from "../../examples/MembersPoll.sol";
import {Proofmark} from "../../src/Proofmark.sol";
import {RegistryKit} from "../../testkit/RegistryKit.sol";
import {PRBTest} from "@prb/test/PRBTest.sol";

contract MembersPollTest is PRBTest {
    address constant ALICE = address(0xa11ce);
    address constant BOB = address(0xb0b);
    uint256 constant ROOT = 1234;
    uint256 constant NULLIFIER = 77;

    RegistryKit kit;
    bytes32 circuit;
    MembersPoll poll;

    function setUp() public {
        kit = new RegistryKit();
        circuit = kit.newCircuit(5);
        poll = new MembersPoll(kit.registry(), circuit, ROOT);
        kit.grantStatement(circuit, poll.inputsFor(ALICE, NULLIFIER, 1));
    }

    function test_a_member_votes_once_from_whichever_wallet() public {
        vm.expectEmit();
        emit MembersPoll.Voted(NULLIFIER, 1);
        vm.prank(ALICE);
        poll.vote(NULLIFIER, 1);
        assertEq(poll.votes(1), 1);

        kit.grantStatement(circuit, poll.inputsFor(BOB, NULLIFIER, 2));
        vm.expectRevert(abi.encodeWithSelector(MembersPoll.AlreadyVoted.selector, NULLIFIER));
        vm.prank(BOB);
        poll.vote(NULLIFIER, 2);
    }

    function test_the_statement_serves_no_other_caller_choice_or_poll() public {
        expectNotVerified(poll, BOB, 1);
        expectNotVerified(poll, ALICE, 2);
        expectNotVerified(new MembersPoll(kit.registry(), circuit, ROOT), ALICE, 1);
    }

    function test_a_struck_statement_casts_no_vote() public {
        kit.strike(circuit, poll.inputsFor(ALICE, NULLIFIER, 1));
        expectNotVerified(poll, ALICE, 1);
    }

    function expectNotVerified(MembersPoll target, address caller, uint8 choice) internal {
        bytes32 inputsHash = keccak256(abi.encodePacked(target.inputsFor(caller, NULLIFIER, choice)));
        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotVerified.selector, circuit, inputsHash));
        vm.prank(caller);
        target.vote(NULLIFIER, choice);
    }
}
