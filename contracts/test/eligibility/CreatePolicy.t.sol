// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Countries} from "../../src/eligibility/Countries.sol";
import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract CreatePolicyTest is Fixture {
    using Countries for uint256[3];

    function test_anyone_creates_one_and_its_events_carry_all_of_it() public {
        I.Terms memory terms = I.Terms(ISSUER, 21, false, true, 1 days, [uint256(1 << 82), 0, 0], panelKey());
        eligibility.setPanelApproval(ISSUER, panelKey(), true);
        vm.expectEmit();
        emit I.PolicyCreated(2, STRANGER);
        vm.expectEmit();
        emit I.PolicyTermsSet(2, terms);
        vm.expectEmit();
        emit I.PolicyEpochBumped(2, 1, 1);
        vm.prank(STRANGER);
        assertEq(eligibility.createPolicy(terms), 2);

        assertEq(abi.encode(eligibility.policyOf(2)), abi.encode(I.Policy(STRANGER, address(0), 1, 1, terms)));
        assertEq(eligibility.policyCount(), 2);
    }

    function test_a_deny_list_allows_every_other_known_country_and_no_unknown_code() public {
        I.Terms memory terms = kit.defaultTerms();
        terms.countries.add("DE");
        terms.countries.add("XK");
        uint256[3] memory allowed = eligibility.proofRequest(eligibility.createPolicy(terms), wallet).allowedCountries;

        uint256 count;
        for (uint256 index; index < 3 * 256; ++index) {
            count += (allowed[index / 256] >> (index % 256)) & 1;
        }
        assertEq(count, 248);
        assertTrue(has(allowed, "FR") && has(allowed, "GB") && has(allowed, "ZW"));
        assertFalse(has(allowed, "DE") || has(allowed, "XK") || has(allowed, "UK") || has(allowed, "ZZ"));
    }

    function test_a_bit_that_is_no_country_is_refused(uint8 word, uint8 bit, bool denyList) public {
        word %= 3;
        vm.assume(Countries.known()[word] & 2 ** uint256(bit) == 0);
        I.Terms memory terms = kit.defaultTerms();
        (terms.countries[word], terms.denyList) = (2 ** uint256(bit), denyList);
        vm.expectRevert(abi.encodeWithSelector(I.UnknownCountries.selector, word, 2 ** uint256(bit)));
        eligibility.createPolicy(terms);
    }

    function test_only_a_known_code_in_capitals_can_be_added_to_a_set() public {
        // Counting on past Z, "A^" would have the index of "BD".
        bytes2[7] memory codes = [bytes2(0), "UK", "de", "@E", "dE", "D@", "A^"];
        for (uint256 i; i < codes.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(Countries.UnknownCountry.selector, codes[i]));
            this.add(codes[i]);
        }
    }

    function test_terms_that_nobody_could_meet_are_refused() public {
        I.Terms memory terms = kit.defaultTerms();
        terms.denyList = false;
        vm.expectRevert(I.NoCountryAllowed.selector);
        eligibility.createPolicy(terms);

        (terms.denyList, terms.countries) = (true, Countries.known());
        vm.expectRevert(I.NoCountryAllowed.selector);
        eligibility.createPolicy(terms);

        terms = kit.defaultTerms();
        terms.lifetime = 0;
        vm.expectRevert(I.ZeroLifetime.selector);
        eligibility.createPolicy(terms);

        terms.issuerId = ISSUER + 2 ** 64;
        vm.expectRevert(abi.encodeWithSelector(I.UnknownIssuer.selector, terms.issuerId));
        eligibility.createPolicy(terms);
    }

    function test_half_a_panel_key_is_not_taken_for_none() public {
        I.Terms memory terms = kit.defaultTerms();
        for (uint256 x; x < 2; ++x) {
            terms.panel = [x, 1 - x];
            vm.expectRevert(abi.encodeWithSelector(I.PanelNotApproved.selector, ISSUER, terms.panel));
            eligibility.createPolicy(terms);
        }
    }

    function add(bytes2 code) external pure {
        Countries.add([uint256(0), 0, 0], code);
    }

    function has(uint256[3] memory set, bytes2 code) internal pure returns (bool) {
        uint256 index = 26 * uint256(uint8(code[0]) - 65) + uint8(code[1]) - 65;
        return (set[index / 226] >> (index % 226)) & 1 == 1;
    }
}
