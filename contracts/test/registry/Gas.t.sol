// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Dapp} from "./support/Dapp.sol";
import {Fixture} from "./support/Fixture.sol";
import {Trapdoor} from "./support/Trapdoor.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

/// @dev Each call runs as a transaction of its own, so storage is cold. Run with -vv to see the figures.
/// forge-config: default.isolate = true
contract GasTest is Fixture {
    function test_stored_costs_at_most_25000_a_statement_in_a_batch_of_64() public {
        assertLte(report("stored, 2 signers", Math.ceilDiv(postGas(ROUTE_STORED, 64, keys(ANN, BOB)), 64)), 25_000);
    }

    function test_a_further_signer_costs_at_most_9000_a_batch() public {
        uint256 withTwo = postGas(ROUTE_ROOTED, 1, keys(ANN, BOB));
        registry.bumpEpoch();
        assertLte(report("further signer", postGas(ROUTE_ROOTED, 1, keys(ANN, BOB, CAT)) - withTwo), 9000);
    }

    function test_rooted_costs_at_most_1800_a_statement_in_a_batch_of_256() public {
        assertLte(report("rooted, 2 signers", Math.ceilDiv(postGas(ROUTE_ROOTED, 256, keys(ANN, BOB)), 256)), 1800);
    }

    function test_proved_costs_at_most_92000_a_statement_in_a_batch_of_32() public {
        uint256[8][] memory proofs = new uint256[8][](32);
        uint256[][] memory allInputs = new uint256[][](32);
        for (uint256 n; n < 32; ++n) {
            (proofs[n], allInputs[n]) = (Trapdoor.proof(inputs(n)), inputs(n));
        }
        registry.proveBatch(circuit, proofs, allInputs);
        assertLte(report("proved, in a batch", Math.ceilDiv(lastCallGas(), 32)), 92_000);
        prove(32);
        assertLte(report("proved, alone", lastCallGas()), 330_000);
    }

    function test_a_dapp_checks_a_stored_statement_for_at_most_9000() public {
        post(ROUTE_STORED, 1, 1);
        assertLte(report("stored check", dappExecutionGas(abi.encodeCall(Dapp.needVerified, (inputs(1))))), 9000);
    }

    function test_a_dapp_checks_a_rooted_statement_for_at_most_15000() public {
        bytes memory data = abi.encodeCall(Dapp.needIncluded, (inputs(1), post(ROUTE_ROOTED, 1, 256).path));
        assertLte(report("rooted check", dappExecutionGas(data)), 15_000);
    }

    function test_an_answer_earns_within_a_fifth_of_its_gas_for_keys_of_every_size() public {
        uint256[3] memory counts = [uint256(0), 20, 256];
        for (uint256 i; i < 3; ++i) {
            uint256[] memory words = new uint256[](counts[i]);
            for (uint256 j; j < words.length; ++j) {
                words[j] = inputs(j)[0];
            }
            circuit = registry.registerGroth16(Trapdoor.key(words.length));
            report(string.concat("register, inputs: ", vm.toString(words.length)), lastCallGas());
            I.Batch memory batch = batchOf(ROUTE_STORED, 0, 1);
            batch.groups[0].inputsHashes[0] = keccak256(abi.encodePacked(words));
            bytes32 id = registry.challenge{value: registry.bondFor(circuit)}(post(batch, keys(ANN, BOB)));
            report("challenge", lastCallGas());

            uint256 credit = registry.creditOf(address(this));
            registry.answer(id, circuit, Trapdoor.proof(words), words);
            uint256 spent = report("answer", lastCallGas());
            // The gas price is zero, so the reward is at its floor of one wei for each gas.
            assertAlmostEq(registry.creditOf(address(this)) - credit, spent, spent / 5);
        }
    }

    function postGas(uint8 route, uint256 count, uint256[] memory signers) private returns (uint256) {
        I.Batch memory batch = batchOf(route, 0, count);
        registry.postBatch(batch, sign(batch, signers));
        return lastCallGas();
    }

    /// @dev The dapp's whole transaction, less its base cost and calldata.
    function dappExecutionGas(bytes memory data) private returns (uint256 gas) {
        (bool passed,) = address(new Dapp(registry, circuit)).call(data);
        gas = lastCallGas() - 21_000;
        assertTrue(passed);
        for (uint256 i; i < data.length; ++i) {
            gas -= data[i] == 0 ? 4 : 16;
        }
    }

    function lastCallGas() private view returns (uint256 used) {
        (bool known, bytes memory gas) = address(vm).staticcall(abi.encodeWithSignature("lastCallGas()"));
        require(known, "lastCallGas");
        (, used) = abi.decode(gas, (uint256, uint256));
    }

    function report(string memory name, uint256 gas) private returns (uint256) {
        // forge prints the events that DSTest defined.
        emit log_named_uint(name, gas);
        return gas;
    }

    event log_named_uint(string key, uint256 value);
}
