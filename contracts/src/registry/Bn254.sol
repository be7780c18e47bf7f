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
    function isOnCurve(G1 memory p) internal pure returns (bool onCurve) {
        (uint256 x, uint256 y, uint256 q) = (p.x, p.y, Q);
        assembly ("memory-safe") {
            // Both are below q, and either both are zero or y^2 = x^3 + 3.
            let solves := eq(mulmod(y, y, q), addmod(mulmod(mulmod(x, x, q), x, q), 3, q))
            onCurve := and(and(lt(x, q), lt(y, q)), or(iszero(or(x, y)), solves))
        }
    }

    /// @dev In place.
    function negate(G1 memory p) internal pure {
        if (p.y != 0) p.y = Q - p.y;
    }

    /// @dev In place.
    function multiply(G1 memory p, uint256 scalar) internal view {
        if (scalar == 1) return;
        bool ok;
        assembly ("memory-safe") {
            // The call's input is the point and then the scalar, laid out in free memory.
            let free := mload(0x40)
            mcopy(free, p, 0x40)
            mstore(add(free, 0x40), scalar)
            ok := staticcall(gas(), 0x07, free, 0x60, p, 0x40)
        }
        if (!ok) revert PrecompileFailed();
    }

    /// @dev Adds `p` to `sum`, in place.
    function add(G1 memory sum, G1 memory p) internal view {
        bool ok;
        assembly ("memory-safe") {
            let free := mload(0x40)
            mcopy(free, sum, 0x40)
            mcopy(add(free, 0x40), p, 0x40)
            ok := staticcall(gas(), 0x06, free, 0x80, sum, 0x40)
        }
        if (!ok) revert PrecompileFailed();
    }

    /// @param pairs Six words to a pair: a G1 point and then a G2 point.
    /// @return wellFormed Whether the precompile accepted every point.
    /// @return isOne Whether it did, and the product of the pairings is one.
    function pairing(bytes memory pairs) internal view returns (bool wellFormed, bool isOne) {
        assembly ("memory-safe") {
            // Clear the answer first, so that a call which writes none cannot read as a yes.
            mstore(0x00, 0)
            wellFormed := staticcall(gas(), 0x08, add(pairs, 0x20), mload(pairs), 0x00, 0x20)
            isOne := and(wellFormed, eq(mload(0x00), 1))
        }
    }
}
