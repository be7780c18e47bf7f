// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract GetPubInputTest is Fixture {
    function test_is_the_last_statement_stored() public {
        assertEq(registry.get_pub_input(circuit), 0);
        post(ROUTE_STORED, 1, 3);
        assertEq(registry.get_pub_input(circuit), hashOf(3));
    }

    function test_posting_old_statements_again_does_not_rewind_it() public {
        post(ROUTE_STORED, 1, 3);
        post(ROUTE_STORED, 1, 2);
        assertEq(registry.get_pub_input(circuit), hashOf(3));
    }

    function test_other_routes_neither_move_nor_block_it() public {
        post(ROUTE_STORED, 1, 1);
        post(ROUTE_ROOTED, 2, 1);
        prove(2);
        assertEq(registry.get_pub_input(circuit), hashOf(1));
        post(ROUTE_STORED, 2, 1);
        assertEq(registry.get_pub_input(circuit), hashOf(2));
    }

    function test_is_zero_once_struck() public {
        strike(1);
        assertEq(registry.get_pub_input(circuit), 0);
    }
}
