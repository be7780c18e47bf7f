// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {EligibilityGate} from "../../src/EligibilityGate.sol";
import {AGE_NOT_PROVED, COUNTRY_NOT_PROVED, EXPIRED, IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract Gated is EligibilityGate {
    constructor(I eligibility, uint256 policyId) EligibilityGate(eligibility, policyId) {}

    function both() external onlyEligible {}

    function age() external onlyOfAge {}

    function country() external onlyInCountry {}
}

contract IsEligibleTest is Fixture {
    function test_a_pass_is_good_until_the_second_of_its_expiry(uint32 life) public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        inputs[17] = block.timestamp + 1 + (life % 30 days);
        send(inputs);
        vm.warp(inputs[17] - 1);
        assertEligible(wallet);
        skip(1);
        assertRefused(wallet, EXPIRED);
    }

    function test_a_pass_answers_for_no_other_policy_id(uint256 policy) public {
        vm.assume(policy != POLICY);
        enrol(wallet, ANN);
        assertFalse(eligibility.isEligible(policy, wallet));
        // This one would share the token's id.
        assertFalse(eligibility.isEligible(POLICY + 2 ** 96, wallet));
        assertEq(eligibility.nullifierOf(POLICY + 2 ** 96, wallet), 0);
    }

    function test_each_gate_opens_for_its_own_flags(bool age, bool country) public {
        Gated gated = new Gated(eligibility, POLICY);
        enrol(address(this), ANN, age, country);
        assertVerdict(address(this), age, country, (age ? 0 : AGE_NOT_PROVED) | (country ? 0 : COUNTRY_NOT_PROVED));

        expectUnless(age && country, EligibilityGate.NotEligible.selector);
        gated.both();
        expectUnless(age, EligibilityGate.NotOfAge.selector);
        gated.age();
        expectUnless(country, EligibilityGate.NotInCountry.selector);
        gated.country();
    }

    function test_a_gate_cannot_name_a_policy_that_anyone_could_still_create() public {
        vm.expectRevert(abi.encodeWithSelector(I.UnknownPolicy.selector, 2));
        new Gated(eligibility, 2);
    }

    function expectUnless(bool open, bytes4 refusal) internal {
        if (!open) vm.expectRevert(abi.encodeWithSelector(refusal, POLICY, address(this)));
    }
}
