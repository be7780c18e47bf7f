// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I, NO_PASS} from "../../src/interfaces/IEligibility.sol";
import {RegistryKit} from "../../testkit/RegistryKit.sol";
import {Fixture} from "./support/Fixture.sol";

contract TestKitTest is Fixture {
    function test_it_grants_inside_a_prank_and_leaves_the_prank_running() public {
        vm.startPrank(wallet);
        kit.grantPass(OTHER);
        kit.grantPass(wallet);
        eligibility.burn(POLICY);
        assertEligible(OTHER);
        assertRefused(wallet, NO_PASS);
    }

    function test_granting_again_renews_the_same_holder() public {
        assertEq(kit.grantPass(wallet), kit.grantPass(wallet));
        assertEq(block.timestamp, START + 1);
    }

    function test_granting_to_a_wallet_that_was_left_does_not_take_the_pass_back() public {
        uint256 moved = kit.grantPass(wallet);
        kit.movePass(POLICY, wallet, OTHER);
        assertNotEq(kit.grantPass(wallet), moved);
        assertEligible(OTHER);
    }

    function test_a_refusal_of_the_real_contract_reaches_the_test() public {
        uint256 nullifier = kit.grantPass(wallet);
        eligibility.revoke(POLICY, nullifier);
        vm.expectRevert(abi.encodeWithSelector(I.NullifierRevoked.selector, POLICY, nullifier));
        kit.grantPass(wallet);
        kit.grantPass(OTHER);
        assertEligible(OTHER);
    }

    function test_each_grant_takes_its_own_route() public {
        bytes32 own = kit.newCircuit(2);
        uint256[] memory inputs = new uint256[](2);
        bytes32 inputsHash = keccak256(abi.encodePacked(inputs));
        assertTrue(registry.isIncluded(own, inputsHash, kit.grantIncluded(own, inputs)));
        assertFalse(registry.isVerified(own, inputsHash));
        kit.grantStatement(own, inputs);
        assertTrue(registry.isVerified(own, inputsHash) && !registry.isProved(own, inputsHash));
        kit.grantProved(own, inputs);
        assertTrue(registry.isProved(own, inputsHash));
    }

    function test_it_cannot_prove_for_a_key_that_is_not_its_own() public {
        bytes32 foreign = registry.registerCircuit("plonk", "key");
        vm.expectRevert(abi.encodeWithSelector(RegistryKit.NotAKitCircuit.selector, foreign));
        kit.grantProved(foreign, new uint256[](0));
    }
}
