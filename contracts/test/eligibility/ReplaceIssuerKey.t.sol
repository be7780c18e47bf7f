// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract ReplaceIssuerKeyTest is Fixture {
    function test_nothing_enrols_under_the_old_key_and_the_new_one_works_at_once() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        vm.expectEmit();
        emit I.IssuerKeyReplaced(ISSUER, secondKey(), 2);
        eligibility.replaceIssuerKey(ISSUER, secondKey());

        expectRefusal(inputs, wrongInput(4, inputs[4], secondKey()[0]));
        enrol(wallet, ANN);
        assertEligible(wallet);
    }

    function test_neither_a_former_key_nor_its_negative_comes_back() public {
        uint256[2] memory stolen = eligibility.issuerOf(ISSUER).key;
        eligibility.replaceIssuerKey(ISSUER, secondKey());
        uint256[2][3] memory keys = [stolen, [P - stolen[0], stolen[1]], secondKey()];
        for (uint256 i; i < keys.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(I.KeyAlreadyUsed.selector, keys[i]));
            eligibility.replaceIssuerKey(ISSUER, keys[i]);
        }
    }

    function test_a_weak_key_is_refused() public {
        vm.expectRevert(abi.encodeWithSelector(I.NotOfPrimeOrder.selector, badKeys()[4]));
        eligibility.replaceIssuerKey(ISSUER, badKeys()[4]);
    }

    function test_only_the_owner_replaces() public {
        expectNotIssuerOwner(STRANGER);
        eligibility.replaceIssuerKey(ISSUER, secondKey());
    }
}
