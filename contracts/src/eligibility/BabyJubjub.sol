// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @title The check of a key on the curve `A x^2 + y^2 = 1 + D x^2 y^2` (ERC-2494)
library BabyJubjub {
    /// @dev Projective, so that no step needs an inverse: the point is `(x / z, y / z)`.
    struct Point {
        uint256 x;
        uint256 y;
        uint256 z;
    }

    /// @dev The order of the curve's field, which is that of the circuit's too.
    uint256 internal constant P = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001;
    /// @dev The order of the subgroup of keys. The curve has eight times as many points.
    uint256 private constant L = 0x060c89ce5c263405370a08b6d0302b0bab3eedb83920ee0a677297dc392126f1;
    uint256 private constant L_BITS = 251;
    uint256 private constant A = 168_700;
    uint256 private constant D = 168_696;

    /// @notice Whether the point is in canonical form, on the curve, and of order `L`.
    /// @dev Under a key of small order anyone could forge a credential, or read a serial.
    function isOfPrimeOrder(uint256[2] calldata key) internal pure returns (bool) {
        (uint256 x, uint256 y) = (key[0], key[1]);
        // The points with x = 0 are the identity and the point of order two.
        if (x == 0 || x >= P || y >= P || !_isOnCurve(x, y)) return false;

        Point memory point = Point({x: x, y: y, z: 1});
        Point memory multiple = Point({x: 0, y: 1, z: 1});
        for (uint256 bit = L_BITS; bit > 0; --bit) {
            _add(multiple, multiple);
            if ((L >> (bit - 1)) & 1 == 1) _add(multiple, point);
        }
        return multiple.x == 0 && multiple.y == multiple.z;
    }

    function _isOnCurve(uint256 x, uint256 y) private pure returns (bool) {
        (uint256 xx, uint256 yy) = (mulmod(x, x, P), mulmod(y, y, P));
        return addmod(mulmod(A, xx, P), yy, P) == addmod(1, mulmod(D, mulmod(xx, yy, P), P), P);
    }

    /// @dev Adds `q` to `p`, which may be the same point: the law is complete, as A is a square and D is not.
    function _add(Point memory p, Point memory q) private pure {
        uint256 zz = mulmod(p.z, q.z, P);
        uint256 xx = mulmod(p.x, q.x, P);
        uint256 yy = mulmod(p.y, q.y, P);
        uint256 cross = addmod(mulmod(p.x, q.y, P), mulmod(p.y, q.x, P), P);
        uint256 twist = mulmod(D, mulmod(xx, yy, P), P);
        // The denominators of the sum's x and y.
        uint256 plus = addmod(mulmod(zz, zz, P), twist, P);
        uint256 minus = addmod(mulmod(zz, zz, P), P - twist, P);

        p.x = mulmod(mulmod(zz, minus, P), cross, P);
        p.y = mulmod(mulmod(zz, plus, P), addmod(yy, P - mulmod(A, xx, P), P), P);
        p.z = mulmod(plus, minus, P);
    }
}
