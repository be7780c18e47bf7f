// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @title Groth16 keys whose secrets are known, so that a test can prove any inputs without a circuit
/// @dev Every point is a known multiple of its group's generator. With beta, gamma and delta at 1, 2 and 3, and B and C
/// at 1, the pairing check comes down to `A = alpha + 2 * (the inputs' sum over IC) + 3`.
library TrapdoorKey {
    uint256 internal constant R = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001;
    uint256 private constant ALPHA = 5;

    function key(uint256 seed, uint256 inputCount) internal view returns (uint256[] memory words) {
        words = new uint256[](16 + 2 * inputCount);
        (words[0], words[1]) = _g1(ALPHA);
        uint256[12] memory g2 = _g2Multiples();
        for (uint256 i; i < 12; ++i) {
            words[2 + i] = g2[i];
        }
        for (uint256 i; i <= inputCount; ++i) {
            (words[14 + 2 * i], words[15 + 2 * i]) = _g1(_ic(seed, i));
        }
    }

    function prove(uint256 seed, uint256[] memory inputs) internal view returns (uint256[8] memory) {
        uint256 sum = _ic(seed, 0);
        for (uint256 i; i < inputs.length; ++i) {
            sum = addmod(sum, mulmod(inputs[i], _ic(seed, i + 1), R), R);
        }
        (uint256 x, uint256 y) = _g1(ALPHA + 2 * sum + 3);
        uint256[12] memory g2 = _g2Multiples();
        return [x, y, g2[0], g2[1], g2[2], g2[3], 1, 2];
    }

    function _ic(uint256 seed, uint256 index) private pure returns (uint256) {
        return uint256(keccak256(abi.encode(seed, index))) % R;
    }

    function _g1(uint256 scalar) private view returns (uint256, uint256) {
        (bool done, bytes memory point) = address(7).staticcall(abi.encode(1, 2, scalar));
        require(done, "the BN254 precompiles are missing");
        return abi.decode(point, (uint256, uint256));
    }

    /// @dev Once, twice and three times the generator of G2, for which no precompile multiplies.
    function _g2Multiples() private pure returns (uint256[12] memory) {
        return [
            0x198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2,
            0x1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6ed,
            0x090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975b,
            0x12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daa,
            0x203e205db4f19b37b60121b83a7333706db86431c6d835849957ed8c3928ad79,
            0x27dc7234fd11d3e8c36c59277c3e6f149d5cd3cfa9a62aee49f8130962b4b3b9,
            0x195e8aa5b7827463722b8c153931579d3505566b4edf48d498e185f0509de152,
            0x04bb53b8977e5f92a0bc372742c4830944a59b4fe6b1c0466e2a6dad122b5d2e,
            0x1014772f57bb9742735191cd5dcfe4ebbc04156b6878a0a7c9824f32ffb66e85,
            0x06064e784db10e9051e52826e192715e8d7e478cb09a5e0012defa0694fbc7f5,
            0x021e2335f3354bb7922ffcc2f38d3323dd9453ac49b55441452aeaca147711b2,
            0x058e1d5681b5b9e0074b0f9c8d2c68a069b920d74521e79765036d57666c5597
        ];
    }
}
