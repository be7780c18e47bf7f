// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {AgeGatedAirdrop} from "../../examples/AgeGatedAirdrop.sol";
import {EligibilityGate} from "../../src/EligibilityGate.sol";
import {ProofmarkKit} from "../../testkit/ProofmarkKit.sol";
import {PRBTest} from "@prb/test/PRBTest.sol";

contract AgeGatedAirdropTest is PRBTest {
    address constant ALICE = address(0xa11ce);
    address constant BOB = address(0xb0b);

    ProofmarkKit kit;
    uint256 policy;
    AgeGatedAirdrop airdrop;

    function setUp() public {
        kit = new ProofmarkKit();
        policy = kit.policyId();
        airdrop = new AgeGatedAirdrop{value: 10 ether}(kit.eligibility(), policy, 1 ether);
    }

    function test_each_adult_is_paid_whatever_their_country() public {
        uint256 nullifier = kit.grantPass(ALICE);
        kit.grantPass(policy, BOB, true, false);
        vm.expectEmit();
        emit AgeGatedAirdrop.Claimed(ALICE, nullifier);
        claim(ALICE);
        claim(BOB);
        assertEq(ALICE.balance, 1 ether);
        assertEq(BOB.balance, 1 ether);
    }

    function test_claim_move_the_pass_and_claim_again_reverts() public {
        uint256 nullifier = kit.grantPass(ALICE);
        claim(ALICE);
        kit.movePass(policy, ALICE, BOB);
        vm.expectRevert(abi.encodeWithSelector(AgeGatedAirdrop.AlreadyClaimed.selector, nullifier));
        claim(BOB);
    }

    function test_a_new_epoch_does_not_pay_again() public {
        uint256 nullifier = kit.grantPass(ALICE);
        claim(ALICE);
        kit.eligibility().bumpEpoch(policy);
        kit.grantPass(ALICE);
        vm.expectRevert(abi.encodeWithSelector(AgeGatedAirdrop.AlreadyClaimed.selector, nullifier));
        claim(ALICE);
    }

    function test_no_pass_no_age_flag_and_an_expired_pass_are_turned_away() public {
        expectTurnedAway(ALICE);
        kit.grantPass(policy, ALICE, false, true);
        expectTurnedAway(ALICE);
        kit.grantPass(ALICE);
        vm.warp(block.timestamp + 30 days);
        expectTurnedAway(ALICE);
    }

    function expectTurnedAway(address account) internal {
        vm.expectRevert(abi.encodeWithSelector(EligibilityGate.NotOfAge.selector, policy, account));
        claim(account);
    }

    function claim(address account) internal {
        vm.prank(account);
        airdrop.claim();
    }
}
