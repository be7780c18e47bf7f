// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract WithdrawTest is Fixture {
    uint256 private reentries;

    function setUp() public override {
        super.setUp();
        letLapse(registry.challenge{value: BOND}(post(ROUTE_STORED, 1, 1)));
    }

    receive() external payable {
        ++reentries;
        expectError(I.NothingToWithdraw.selector, address(this));
        registry.withdraw(payable(STRANGER));
    }

    function test_pays_the_whole_credit_where_its_owner_says() public {
        vm.expectEmit();
        emit I.Withdrawn(address(this), STRANGER, BOND + STAKE);
        registry.withdraw(payable(STRANGER));
        assertEq(STRANGER.balance, BOND + STAKE);
        assertEq(registry.creditOf(address(this)), 0);
    }

    function test_a_recipient_that_calls_back_is_paid_once() public {
        uint256 before = address(this).balance;
        registry.withdraw(payable(this));
        assertEq(reentries, 1);
        assertEq(address(this).balance - before, BOND + STAKE);
    }

    function test_a_refused_or_misaddressed_payment_keeps_the_credit() public {
        expectError(I.PaymentRefused.selector, address(registry));
        registry.withdraw(payable(address(registry)));
        expectError(I.ZeroAddress.selector);
        registry.withdraw(payable(0));
        assertEq(registry.creditOf(address(this)), BOND + STAKE);
    }
}
