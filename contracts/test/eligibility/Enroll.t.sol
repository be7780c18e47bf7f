// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Eligibility} from "../../src/Eligibility.sol";
import {Proofmark} from "../../src/Proofmark.sol";
import {IERC5192} from "../../src/interfaces/IERC5192.sol";
import {IEligibility as I, NO_PASS} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";

contract EnrollTest is Fixture {
    function test_a_first_enrolment_mints_a_pass_and_logs_all_of_it() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        (uint64 from, uint64 until) = (uint64(block.timestamp), uint64(block.timestamp + 30 days));
        kit.grantInputs(POLICY, inputs);
        assertRefused(wallet, NO_PASS);

        vm.expectEmit();
        emit IERC721.Transfer(address(0), wallet, tokenOf(wallet));
        vm.expectEmit();
        emit IERC5192.Locked(tokenOf(wallet));
        vm.expectEmit();
        uint256[3] memory ciphertext = [inputs[1], inputs[2], inputs[3]];
        emit I.Enrolled(POLICY, wallet, statementOf(inputs), ANN, true, true, from, until, 1, 1, ciphertext);
        vm.prank(wallet);
        eligibility.enroll(POLICY, inputs);

        assertEligible(wallet);
        assertEq(eligibility.nullifierOf(POLICY, wallet), ANN);
        I.Pass memory pass = eligibility.passOf(POLICY, wallet);
        assertTrue(pass.provedAt == from && pass.expiresAt == until && pass.policyEpoch == 1 && pass.registryEpoch == 1);
    }

    function test_the_request_has_the_scope_and_the_no_panel_point_that_provers_use() public {
        I.ProofRequest memory request = eligibility.proofRequest(POLICY, wallet);
        assertEq(request.circuitId, circuit);
        assertEq(request.scope, uint256(keccak256(abi.encode(block.chainid, eligibility, POLICY))) >> 8);
        assertFalse(request.hasPanel);
        assertEq(
            request.panel[0],
            2_865_379_939_926_938_265_801_980_858_293_547_344_799_274_527_270_250_455_570_869_132_873_241_358_254
        );
        assertEq(
            request.panel[1],
            7_546_000_166_767_428_597_355_303_764_999_074_915_946_187_555_779_235_658_098_198_524_499_417_656_227
        );
    }

    function test_every_input_that_the_policy_fixes_is_checked(uint256 noise) public {
        vm.assume(noise != 0);
        uint8[10] memory fixedInputs = [4, 5, 7, 9, 11, 12, 13, 14, 18, 19];
        for (uint256 i; i < fixedInputs.length; ++i) {
            uint256[20] memory inputs = fresh(wallet, ANN);
            uint256 expected = inputs[fixedInputs[i]];
            inputs[fixedInputs[i]] ^= noise;
            expectRefusal(inputs, wrongInput(fixedInputs[i], expected ^ noise, expected));
        }
    }

    function test_no_input_has_an_alias_beyond_the_field() public {
        for (uint256 i; i < 20; ++i) {
            uint256[20] memory inputs = fresh(wallet, BEN);
            inputs[i] += P;
            kit.grantInputs(POLICY, inputs);
            vm.prank(wallet);
            (bool done,) = address(eligibility).call(abi.encodeCall(I.enroll, (POLICY, inputs)));
            assertFalse(done);
        }
    }

    function test_a_free_input_out_of_range_is_named() public {
        expectRefusal(fresh(wallet, 0), abi.encodeWithSelector(I.InvalidNullifier.selector, 0));
        expectRefusal(fresh(wallet, P), abi.encodeWithSelector(I.InvalidNullifier.selector, P));
        uint8[5] memory free = [1, 2, 3, 15, 16];
        for (uint256 i; i < free.length; ++i) {
            uint256[20] memory inputs = fresh(wallet, ANN);
            inputs[free[i]] = i < 3 ? P : 2;
            expectRefusal(inputs, abi.encodeWithSelector(I.InvalidInput.selector, free[i], inputs[free[i]]));
        }
    }

    function test_a_copied_proof_serves_no_other_wallet_policy_contract_or_chain() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        kit.grantInputs(POLICY, inputs);
        vm.expectRevert(wrongInput(8, uint160(wallet), uint160(STRANGER)));
        vm.prank(STRANGER);
        eligibility.enroll(POLICY, inputs);

        expectWrongScope(eligibility, eligibility.createPolicy(kit.defaultTerms()), inputs);

        Eligibility twin = new Eligibility(registry, circuit);
        twin.registerIssuer([inputs[4], inputs[5]], I.CountryKind.Nationality);
        expectWrongScope(twin, twin.createPolicy(kit.defaultTerms()), inputs);

        vm.chainId(block.chainid + 1);
        expectWrongScope(eligibility, POLICY, inputs);
    }

    function test_an_unknown_policy_is_named() public {
        uint256[20] memory inputs = fresh(address(this), ANN);
        vm.expectRevert(abi.encodeWithSelector(I.UnknownPolicy.selector, 2));
        eligibility.enroll(2, inputs);
    }

    function test_a_statement_of_another_circuit_or_by_the_rooted_route_is_not_enough() public {
        uint256[20] memory inputs = fresh(address(this), ANN);
        kit.grantStatement(kit.newCircuit(20), kit.toList(inputs));
        kit.grantIncluded(circuit, kit.toList(inputs));
        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotVerified.selector, circuit, keccak256(abi.encode(inputs))));
        eligibility.enroll(POLICY, inputs);
    }

    function test_a_proof_on_chain_enrols_with_no_committee_at_all() public {
        registry.dropMember(registry.members()[0]);
        uint256[20] memory inputs = fresh(address(this), ANN);
        kit.grantProved(circuit, kit.toList(inputs));
        eligibility.enroll(POLICY, inputs);
        assertEligible(address(this));
    }

    function test_a_proved_only_policy_does_not_take_the_committees_word() public {
        I.Terms memory terms = kit.defaultTerms();
        terms.provedOnly = true;
        eligibility.setTerms(POLICY, terms);
        uint256[20] memory inputs = fresh(wallet, ANN);
        expectRefusal(
            inputs, abi.encodeWithSelector(Proofmark.NotProved.selector, circuit, keccak256(abi.encode(inputs)))
        );
        send(inputs);
        assertEligible(wallet);
    }

    function test_a_proof_counts_from_its_own_second_for_one_hour() public {
        uint256[20] memory first = fresh(wallet, ANN);
        uint256[20] memory second = fresh(OTHER, BEN);
        vm.warp(first[10]);
        expectRefusal(second, abi.encodeWithSelector(I.ProofFromFuture.selector, second[10], first[10]));
        vm.warp(second[10] + 1 hours);
        expectRefusal(first, abi.encodeWithSelector(I.ProofTooOld.selector, first[10], block.timestamp));
        send(second);
        assertEligible(OTHER);
    }

    function test_the_expiry_is_ahead_and_within_the_lifetime_from_the_proof() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        skip(600);
        uint256 latest = inputs[17]++;
        expectRefusal(inputs, abi.encodeWithSelector(I.ExpiryTooLate.selector, latest + 1, latest));
        inputs[17] = block.timestamp;
        expectRefusal(inputs, abi.encodeWithSelector(I.AlreadyExpired.selector, block.timestamp));
    }

    function expectWrongScope(Eligibility target, uint256 policy, uint256[20] memory inputs) internal {
        vm.expectRevert(wrongInput(7, inputs[7], target.proofRequest(policy, wallet).scope));
        vm.prank(wallet);
        target.enroll(policy, inputs);
    }
}
