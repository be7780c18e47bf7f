// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @title The BN254 curve, through the precompiles of EIP-196 and EIP-197
/// @dev A precompile that is given a bad point consumes all the gas sent to it. Callers test G1 points with
/// `isOnCurve` first; only the precompile can tell whether a G2 point is in the subgroup.
library Bn254 {
    /// @dev Infinity is (0, 0).
    struct G1 {
        uint256 x;
        uint256 y;
    }

    /// @dev The order of the base field.
    uint256 internal constant Q = 0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47;
    /// @dev The order of the groups, and so of the field of public inputs.
    uint256 internal constant R = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001;

    /// @dev Only want of gas causes this, since the points were checked.
    error PrecompileFailed();

    /// @dev True for infinity too, and false for a coordinate that is not reduced.
    function isOnCurve(G1 memory p) internal pure returns (bool) {
        (uint256 x, uint256 y) = (p.x, p.y);
        if (x >= Q || y >= Q) return false;
        return x | y == 0 || mulmod(y, y, Q) == addmod(mulmod(mulmod(x, x, Q), x, Q), 3, Q);
    }

    function negate(G1 memory p) internal pure returns (G1 memory) {
        return G1({x: p.x, y: (Q - p.y) % Q});
    }

    /// @dev Sets `sum` to `sum + scalar * p`.
    function addMultiple(G1 memory sum, G1 memory p, uint256 scalar) internal view {
        bool ok = true;
        assembly ("memory-safe") {
            // Lay out p and the scalar in free memory, and multiply in place, unless that would change nothing.
            let free := mload(0x40)
            mcopy(free, p, 0x40)
            if iszero(eq(scalar, 1)) {
                mstore(add(free, 0x40), scalar)
                ok := staticcall(gas(), 0x07, free, 0x60, free, 0x40)
            }
            // Put the sum after the product, and add them into the sum.
            mcopy(add(free, 0x40), sum, 0x40)
            ok := and(ok, staticcall(gas(), 0x06, free, 0x80, sum, 0x40))
        }
        if (!ok) revert PrecompileFailed();
    }

    /// @param pairs Six words to a pair: a G1 point and then a G2 point.
    /// @return wellFormed Whether the precompile accepted every point.
    /// @return isOne Whether it did, and the product of the pairings is one.
    function pairing(uint256[] memory pairs) internal view returns (bool wellFormed, bool isOne) {
        assembly ("memory-safe") {
            // Clear the answer first, so that a call which writes none cannot read as a yes.
            mstore(0x00, 0)
            wellFormed := staticcall(gas(), 0x08, add(pairs, 0x20), shl(5, mload(pairs)), 0x00, 0x20)
            isOne := and(wellFormed, eq(mload(0x00), 1))
        }
    }
}
