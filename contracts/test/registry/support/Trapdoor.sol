// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Bn254} from "proofmark/registry/Bn254.sol";

/// @dev Groth16 keys whose discrete logarithms are known, so that a valid proof of any inputs can be computed.
/// With B as the generator, the verifier's equation reads a = 2 alpha + l + 3 c in the exponent.
library Trapdoor {
    uint256 private constant R = Bn254.R;
    uint256 private constant ALPHA = 5;

    function key(uint256 inputCount) internal view returns (uint256[] memory words) {
        words = new uint256[](16 + 2 * inputCount);
        (words[0], words[1]) = g1(ALPHA);
        setG2(words, 2, beta());
        setG2(words, 6, gamma());
        setG2(words, 10, delta());
        for (uint256 j; j <= inputCount; ++j) {
            (words[14 + 2 * j], words[15 + 2 * j]) = g1(_ic(j));
        }
    }

    function proof(uint256[] memory inputs) internal view returns (uint256[8] memory) {
        return proofWithError(inputs, 0);
    }

    /// @dev A is off by `offset` times the generator.
    function proofWithError(uint256[] memory inputs, uint256 offset) internal view returns (uint256[8] memory) {
        return _proof(inputs, uint256(keccak256(abi.encode(inputs))) % R, offset);
    }

    /// @dev A valid proof, of inputs that are all zero, whose A is the point at infinity.
    function proofAtInfinity(uint256 inputCount) internal view returns (uint256[8] memory) {
        // R is 1 modulo 3, so (R - 1) / 3 is minus a third.
        return _proof(new uint256[](inputCount), mulmod(2 * ALPHA + _ic(0), (R - 1) / 3, R), 0);
    }

    function setG2(uint256[] memory words, uint256 start, uint256[4] memory point) internal pure {
        for (uint256 i; i < 4; ++i) {
            words[start + i] = point[i];
        }
    }

    function negate(uint256[4] memory point) internal pure returns (uint256[4] memory) {
        return [point[0], point[1], Bn254.Q - point[2], Bn254.Q - point[3]];
    }

    function g1(uint256 scalar) internal view returns (uint256, uint256) {
        (bool multiplied, bytes memory point) = address(7).staticcall(abi.encode(1, 2, scalar));
        require(multiplied, "ecMul");
        return abi.decode(point, (uint256, uint256));
    }

    /// @dev Twice the generator of G2.
    function beta() internal pure returns (uint256[4] memory) {
        return [
            uint256(0x203e205db4f19b37b60121b83a7333706db86431c6d835849957ed8c3928ad79),
            0x27dc7234fd11d3e8c36c59277c3e6f149d5cd3cfa9a62aee49f8130962b4b3b9,
            0x195e8aa5b7827463722b8c153931579d3505566b4edf48d498e185f0509de152,
            0x04bb53b8977e5f92a0bc372742c4830944a59b4fe6b1c0466e2a6dad122b5d2e
        ];
    }

    /// @dev The generator of G2.
    function gamma() internal pure returns (uint256[4] memory) {
        return [
            uint256(0x198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2),
            0x1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6ed,
            0x090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975b,
            0x12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daa
        ];
    }

    /// @dev Three times the generator of G2.
    function delta() internal pure returns (uint256[4] memory) {
        return [
            uint256(0x1014772f57bb9742735191cd5dcfe4ebbc04156b6878a0a7c9824f32ffb66e85),
            0x06064e784db10e9051e52826e192715e8d7e478cb09a5e0012defa0694fbc7f5,
            0x021e2335f3354bb7922ffcc2f38d3323dd9453ac49b55441452aeaca147711b2,
            0x058e1d5681b5b9e0074b0f9c8d2c68a069b920d74521e79765036d57666c5597
        ];
    }

    /// @dev On the twist, but not in G2.
    function outsideSubgroup() internal pure returns (uint256[4] memory) {
        return [
            uint256(0x0000000000000000000000000000000000000000000000000000000000000001),
            0x0000000000000000000000000000000000000000000000000000000000000002,
            0x2b76c179599bb92a963dac85546a005a777f7c13f6a7b75d5918b6b5808f5fde,
            0x101f7278419308b95099eca02dcee0c5381f4d26d1d62313f057167f064101ce
        ];
    }

    function _proof(uint256[] memory inputs, uint256 c, uint256 offset) private view returns (uint256[8] memory words) {
        uint256 a = addmod(addmod(2 * ALPHA + _ic(0), 3 * c, R), offset, R);
        for (uint256 j; j < inputs.length; ++j) {
            a = addmod(a, mulmod(inputs[j], _ic(j + 1), R), R);
        }
        uint256[4] memory b = gamma();
        (words[0], words[1]) = g1(a);
        (words[2], words[3], words[4], words[5]) = (b[0], b[1], b[2], b[3]);
        (words[6], words[7]) = g1(c);
    }

    function _ic(uint256 j) private pure returns (uint256) {
        return uint256(keccak256(abi.encode("IC", j))) % R;
    }
}
