// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I, STALE_EPOCH} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract SetTermsTest is Fixture {
    function test_new_terms_end_every_pass_and_every_proof_in_flight() public {
        enrol(wallet, ANN);
        uint256[20] memory inFlight = fresh(OTHER, BEN);
        I.Terms memory terms = kit.defaultTerms();
        terms.minAge = 21;
        vm.expectEmit();
        emit I.PolicyTermsSet(POLICY, terms);
        vm.expectEmit();
        emit I.PolicyEpochBumped(POLICY, 2, 1);
        eligibility.setTerms(POLICY, terms);

        assertRefused(wallet, STALE_EPOCH);
        expectRefusal(inFlight, wrongInput(9, 1, 2));
        assertEq(enrol(wallet, ANN)[11], 20_050_620);
        assertEligible(wallet);
    }

    function test_the_former_countries_no_longer_enrol() public {
        uint256 former = fresh(wallet, ANN)[12];
        I.Terms memory terms = kit.defaultTerms();
        terms.countries[0] = 1 << 82;
        eligibility.setTerms(POLICY, terms);

        uint256[20] memory inputs = fresh(wallet, ANN);
        inputs[12] = former;
        expectRefusal(inputs, wrongInput(12, former, former - (1 << 82)));
    }

    function test_only_the_owner_sets_terms() public {
        I.Terms memory terms = kit.defaultTerms();
        expectNotPolicyOwner(STRANGER);
        eligibility.setTerms(POLICY, terms);
        vm.expectRevert(abi.encodeWithSelector(I.UnknownPolicy.selector, 2));
        eligibility.setTerms(2, terms);
    }
}
