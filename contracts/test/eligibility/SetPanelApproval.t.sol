// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract SetPanelApprovalTest is Fixture {
    function usePanel() internal {
        eligibility.setPanelApproval(ISSUER, panelKey(), true);
        I.Terms memory terms = kit.defaultTerms();
        terms.panel = panelKey();
        eligibility.setTerms(POLICY, terms);
    }

    function test_an_approval_is_logged_and_is_one_issuers_alone() public {
        vm.expectEmit();
        emit I.PanelApprovalSet(ISSUER, panelKey(), true);
        eligibility.setPanelApproval(ISSUER, panelKey(), true);

        I.Terms memory terms = kit.defaultTerms();
        (terms.issuerId, terms.panel) = (eligibility.registerIssuer(secondKey(), I.CountryKind.Residence), panelKey());
        vm.expectRevert(abi.encodeWithSelector(I.PanelNotApproved.selector, 2, panelKey()));
        eligibility.createPolicy(terms);
    }

    function test_a_holder_cannot_encrypt_to_nobody_under_a_policy_with_a_panel() public {
        uint256[2] memory nobody = eligibility.proofRequest(POLICY, wallet).panel;
        usePanel();
        uint256[20] memory inputs = fresh(wallet, ANN);
        (inputs[18], inputs[19]) = (nobody[0], nobody[1]);
        expectRefusal(inputs, wrongInput(18, nobody[0], panelKey()[0]));
    }

    function test_a_withdrawal_stops_enrolment_but_no_pass() public {
        usePanel();
        enrol(wallet, ANN);
        assertFalse(eligibility.proofRequest(POLICY, wallet).panelWithdrawn);
        eligibility.setPanelApproval(ISSUER, panelKey(), false);

        assertTrue(eligibility.proofRequest(POLICY, wallet).panelWithdrawn);
        expectRefusal(fresh(OTHER, BEN), abi.encodeWithSelector(I.PanelNotApproved.selector, ISSUER, panelKey()));
        assertEligible(wallet);
    }

    function test_a_key_that_is_not_of_prime_order_is_refused() public {
        uint256[2][11] memory keys = badKeys();
        for (uint256 i; i < keys.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(I.NotOfPrimeOrder.selector, keys[i]));
            eligibility.setPanelApproval(ISSUER, keys[i], true);
        }
    }

    function test_only_the_owner_approves() public {
        expectNotIssuerOwner(STRANGER);
        eligibility.setPanelApproval(ISSUER, panelKey(), true);
    }
}
