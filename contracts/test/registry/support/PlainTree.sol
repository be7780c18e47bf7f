// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @dev The batch tree as the interface describes it, with no assembly and no code shared with the registry.
library PlainTree {
    function climb(bytes32[] memory statementIds, uint256 index)
        internal
        pure
        returns (bytes32 root, bytes32[] memory path)
    {
        bytes32[] memory level = new bytes32[](statementIds.length);
        for (uint256 i; i < level.length; ++i) {
            level[i] = keccak256(abi.encode(statementIds[i]));
        }
        bytes memory siblings;
        for (; level.length > 1; index /= 2) {
            if (index ^ 1 < level.length) siblings = abi.encodePacked(siblings, level[index ^ 1]);
            bytes32[] memory parents = new bytes32[]((level.length + 1) / 2);
            for (uint256 i; i < level.length; i += 2) {
                parents[i / 2] = i + 1 == level.length ? level[i] : parent(level[i], level[i + 1]);
            }
            level = parents;
        }
        return (level[0], abi.decode(abi.encodePacked(uint256(32), siblings.length / 32, siblings), (bytes32[])));
    }

    function parent(bytes32 a, bytes32 b) internal pure returns (bytes32) {
        return a < b ? keccak256(abi.encode(a, b)) : keccak256(abi.encode(b, a));
    }
}
