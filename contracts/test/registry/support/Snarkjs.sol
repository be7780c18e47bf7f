// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Vm} from "@prb/test/Vm.sol";

/// @dev Reads snarkjs's JSON files as EVM words.
library Snarkjs {
    function key(Vm vm, string memory file) internal view returns (uint256[] memory) {
        string memory json = vm.readFile(file);
        bytes memory words = bytes.concat(_g1(vm, json, ".vk_alpha_1"), _g2(vm, json, ".vk_beta_2"));
        words = bytes.concat(words, _g2(vm, json, ".vk_gamma_2"), _g2(vm, json, ".vk_delta_2"));
        uint256 inputCount = vm.parseJsonUint(json, ".nPublic");
        for (uint256 j; j <= inputCount; ++j) {
            words = bytes.concat(words, _g1(vm, json, string.concat(".IC[", vm.toString(j), "]")));
        }
        return abi.decode(bytes.concat(abi.encode(32, words.length / 32), words), (uint256[]));
    }

    function proof(Vm vm, string memory file) internal view returns (uint256[8] memory) {
        string memory json = vm.readFile(file);
        bytes memory words = bytes.concat(_g1(vm, json, ".pi_a"), _g2(vm, json, ".pi_b"), _g1(vm, json, ".pi_c"));
        return abi.decode(words, (uint256[8]));
    }

    function inputs(Vm vm, string memory file) internal view returns (uint256[] memory) {
        return vm.parseJsonUintArray(vm.readFile(file), "$");
    }

    function _g1(Vm vm, string memory json, string memory field) private pure returns (bytes memory) {
        uint256[] memory point = vm.parseJsonUintArray(json, field);
        return abi.encode(point[0], point[1]);
    }

    function _g2(Vm vm, string memory json, string memory field) private pure returns (bytes memory) {
        uint256[] memory x = vm.parseJsonUintArray(json, string.concat(field, "[0]"));
        uint256[] memory y = vm.parseJsonUintArray(json, string.concat(field, "[1]"));
        return abi.encode(x[1], x[0], y[1], y[0]);
    }
}
