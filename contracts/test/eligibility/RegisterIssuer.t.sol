// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract RegisterIssuerTest is Fixture {
    uint256 constant EMPTY_ROOT =
        5_858_202_517_548_021_241_485_780_229_805_456_283_009_601_576_949_608_023_987_046_955_417_129_208_149;

    function test_anyone_registers_with_an_empty_revocation_list() public {
        vm.expectEmit();
        emit I.IssuerRegistered(2, STRANGER, secondKey(), I.CountryKind.Residence, EMPTY_ROOT);
        vm.prank(STRANGER);
        assertEq(eligibility.registerIssuer(secondKey(), I.CountryKind.Residence), 2);

        I.Issuer memory expected =
            I.Issuer(STRANGER, address(0), I.CountryKind.Residence, 1, 0, secondKey(), EMPTY_ROOT);
        assertEq(abi.encode(eligibility.issuerOf(2)), abi.encode(expected));
        assertEq(eligibility.issuerCount(), 2);
        assertTrue(eligibility.isRootAccepted(2, EMPTY_ROOT));
    }

    function test_a_key_that_is_not_of_prime_order_is_refused() public {
        uint256[2][11] memory keys = badKeys();
        for (uint256 i; i < keys.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(I.NotOfPrimeOrder.selector, keys[i]));
            eligibility.registerIssuer(keys[i], I.CountryKind.Nationality);
        }
    }

    function test_an_unknown_issuer_is_named() public {
        vm.expectRevert(abi.encodeWithSelector(I.UnknownIssuer.selector, 2));
        eligibility.issuerOf(2);
    }
}
