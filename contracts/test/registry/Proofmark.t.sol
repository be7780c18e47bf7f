// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Dapp} from "./support/Dapp.sol";
import {Fixture} from "./support/Fixture.sol";
import {Proofmark} from "proofmark/Proofmark.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract ProofmarkTest is Fixture {
    function testFuzz_hashes_as_plain_solidity_does(uint256[] memory words, bytes32 id) public {
        bytes32 inputsHash = keccak256(abi.encodePacked(words));
        assertEq(Proofmark.hashInputs(words), inputsHash);
        assertEq(Proofmark.statementId(id, inputsHash), keccak256(abi.encode(id, inputsHash)));
    }

    function test_each_check_passes_only_once_its_route_is_taken() public {
        Dapp dapp = new Dapp(registry, circuit);
        bytes32[] memory path;

        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotIncluded.selector, circuit, hashOf(1)));
        dapp.needIncluded(inputs(1), path);
        assertAnswers(dapp, path, abi.encode(false, false, false));
        path = post(ROUTE_ROOTED, 1, 2).path;
        dapp.needIncluded(inputs(1), path);
        assertAnswers(dapp, path, abi.encode(false, false, true));

        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotVerified.selector, circuit, hashOf(1)));
        dapp.needVerified(inputs(1));
        post(ROUTE_STORED, 1, 1);
        dapp.needVerified(inputs(1));
        assertAnswers(dapp, path, abi.encode(true, false, true));

        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotProved.selector, circuit, hashOf(1)));
        dapp.needProved(inputs(1));
        prove(1);
        dapp.needProved(inputs(1));
        assertAnswers(dapp, path, abi.encode(true, true, true));
    }

    function test_a_registry_address_without_code_is_never_a_yes() public {
        Dapp dapp = new Dapp(I(STRANGER), circuit);
        (bool passed,) = address(dapp).staticcall(abi.encodeCall(Dapp.needVerified, (inputs(1))));
        assertFalse(passed);
    }

    function assertAnswers(Dapp dapp, bytes32[] memory path, bytes memory expected) private {
        (bool verified, bool proved, bool included) = dapp.ask(inputs(1), path);
        assertEq(abi.encode(verified, proved, included), expected);
    }
}
