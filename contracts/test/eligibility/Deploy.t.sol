// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Eligibility} from "../../src/Eligibility.sol";
import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

contract DeployTest is Fixture {
    function test_it_logs_its_registry_and_circuit() public {
        vm.expectEmit();
        emit I.Configured(address(registry), circuit);
        Eligibility made = new Eligibility(registry, circuit);
        assertEq(address(made.registry()), address(registry));
        assertEq(made.circuitId(), circuit);
    }

    function test_an_unknown_circuit_or_one_of_another_size_is_refused() public {
        bytes32[2] memory circuits = [keccak256("unknown"), kit.newCircuit(19)];
        for (uint256 i; i < 2; ++i) {
            vm.expectRevert(abi.encodeWithSelector(I.UnsuitableCircuit.selector, circuits[i]));
            this.deploy(circuits[i]);
        }
    }

    function deploy(bytes32 circuitId) external {
        new Eligibility(registry, circuitId);
    }
}
