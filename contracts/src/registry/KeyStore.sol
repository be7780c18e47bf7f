// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "../interfaces/IProofRegistry.sol";

/// @title Keeps a verification key as the code of a contract
/// @dev Code costs under a third of what storage does to write, and almost nothing to read.
library KeyStore {
    /// @dev Creation code that returns all that follows its own eleven bytes:
    ///     PUSH1 11, CODESIZE, SUB    the length of the rest
    ///     DUP1, PUSH1 11, PUSH0, CODECOPY, PUSH0, RETURN
    bytes private constant RETURN_THE_REST = hex"600b380380600b5f395ff3";

    function write(uint256[] calldata key) internal returns (address store) {
        // A leading STOP keeps the key from ever running as code.
        bytes memory creation = abi.encodePacked(RETURN_THE_REST, hex"00", key);
        assembly ("memory-safe") {
            store := create(0, add(creation, 0x20), mload(creation))
        }
        if (store == address(0)) revert IProofRegistry.KeyNotStored();
    }

    function read(address store) internal view returns (uint256[] memory key) {
        key = new uint256[](store.code.length / 32);
        assembly ("memory-safe") {
            // Skip the STOP, and fill the array's words.
            extcodecopy(store, add(key, 0x20), 1, shl(5, mload(key)))
        }
    }
}
