// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Bn254} from "./Bn254.sol";

/// @title Groth16 on BN254, for any key
/// @dev A proof holds if e(A, B) = e(alpha, beta) e(L, gamma) e(C, delta), where L = IC[0] + sum of input[j] IC[j + 1].
/// Several are checked at once by raising each one's equation to its own weight, and multiplying them all.
library Groth16 {
    using Bn254 for Bn254.G1;

    /// @dev Keeps the answer to any challenge near two million gas, and the key within the limit on code size.
    uint256 internal constant MAX_INPUTS = 256;

    // Where each point starts in a key.
    uint256 private constant ALPHA = 0;
    uint256 private constant BETA = 2;
    uint256 private constant GAMMA = 6;
    uint256 private constant DELTA = 10;
    uint256 private constant IC = 14;

    uint256 private constant PAIR_WORDS = 6;

    /// @dev Reverts if the key is malformed, or has a flaw that lets anyone forge a proof or leaves an input unbound.
    function checkKey(uint256[] memory key) internal view returns (uint16) {
        if (key.length < IC + 2 || key.length % 2 != 0) revert IProofRegistry.InvalidKeyLength(key.length);
        uint256 count = _inputCount(key);
        if (count > MAX_INPUTS) revert IProofRegistry.TooManyInputs(count, MAX_INPUTS);

        _checkG1(key, ALPHA);
        for (uint256 word = IC; word < key.length; word += 2) {
            _checkG1(key, word);
        }
        for (uint256 word = BETA; word < IC; word += 4) {
            _checkG2(key, word);
        }
        // With two of these equal or opposite, two pairings merge, and the equation can be solved without a witness.
        if (_sameX(key, GAMMA, DELTA)) revert IProofRegistry.GammaEqualsDelta();
        if (_sameX(key, BETA, GAMMA) || _sameX(key, BETA, DELTA)) revert IProofRegistry.BetaEqualsGammaOrDelta();

        // forge-lint: disable-next-line(unsafe-typecast)
        return uint16(count); // At most MAX_INPUTS.
    }

    /// @dev Reverts unless every proof holds for its inputs. The key must have passed `checkKey`.
    function verify(uint256[] memory key, uint256[8][] memory proofs, uint256[][] memory inputs) internal view {
        if (proofs.length != inputs.length) revert IProofRegistry.WrongProofCount(proofs.length, inputs.length);
        if (proofs.length == 0) revert IProofRegistry.EmptyBatch();

        // The weights depend on all that the prover chooses, so errors cannot be arranged to cancel.
        bytes32 seed = proofs.length == 1 ? bytes32(0) : keccak256(abi.encode(key, proofs, inputs));
        uint256[] memory pairs = new uint256[]((proofs.length + 3) * PAIR_WORDS);
        // The weighted multiple of each IC point. The first, the sum of the weights, is that of alpha too.
        uint256[] memory scalars = new uint256[](_inputCount(key) + 1);
        Bn254.G1 memory sumOfC;

        for (uint256 i; i < proofs.length; ++i) {
            // One weight may be fixed: an error there cannot cancel unless another proof has one as well.
            uint256 weight = i == 0 ? 1 : uint256(keccak256(abi.encode(seed, i))) % Bn254.R;
            _addInputs(scalars, inputs[i], weight);
            _addProof(pairs, i + 3, sumOfC, proofs[i], weight);
        }

        Bn254.G1 memory alpha;
        alpha.addMultiple(_g1(key, ALPHA), scalars[0]);
        _setPair(pairs, 0, alpha, _g2(key, BETA));
        _setPair(pairs, 1, _combineIc(key, scalars), _g2(key, GAMMA));
        _setPair(pairs, 2, sumOfC, _g2(key, DELTA));

        (, bool holds) = Bn254.pairing(pairs);
        if (!holds) revert IProofRegistry.InvalidProof();
    }

    function _addInputs(uint256[] memory scalars, uint256[] memory inputs, uint256 weight) private pure {
        if (inputs.length != scalars.length - 1) {
            revert IProofRegistry.WrongInputCount(inputs.length, scalars.length - 1);
        }
        scalars[0] = addmod(scalars[0], weight, Bn254.R);
        for (uint256 j; j < inputs.length; ++j) {
            // Otherwise x + R would share the proof of x, and be another statement.
            if (inputs[j] >= Bn254.R) revert IProofRegistry.InputOutOfRange(j);
            scalars[j + 1] = addmod(scalars[j + 1], mulmod(inputs[j], weight, Bn254.R), Bn254.R);
        }
    }

    function _addProof(
        uint256[] memory pairs,
        uint256 index,
        Bn254.G1 memory sumOfC,
        uint256[8] memory proof,
        uint256 weight
    ) private view {
        Bn254.G1 memory a = Bn254.G1({x: proof[0], y: proof[1]});
        Bn254.G1 memory c = Bn254.G1({x: proof[6], y: proof[7]});
        if (!a.isOnCurve() || !c.isOnCurve()) revert IProofRegistry.InvalidProof();

        Bn254.G1 memory weighted;
        weighted.addMultiple(a.negate(), weight);
        _setPair(pairs, index, weighted, [proof[2], proof[3], proof[4], proof[5]]);
        sumOfC.addMultiple(c, weight);
    }

    function _combineIc(uint256[] memory key, uint256[] memory scalars) private view returns (Bn254.G1 memory sum) {
        for (uint256 j; j < scalars.length; ++j) {
            sum.addMultiple(_g1(key, IC + 2 * j), scalars[j]);
        }
    }

    function _checkG1(uint256[] memory key, uint256 word) private pure {
        Bn254.G1 memory point = _g1(key, word);
        if (point.x | point.y == 0) revert IProofRegistry.KeyPointAtInfinity(word);
        if (!point.isOnCurve()) revert IProofRegistry.InvalidKeyPoint(word);
    }

    function _checkG2(uint256[] memory key, uint256 word) private view {
        uint256[4] memory point = _g2(key, word);
        if (point[0] | point[1] | point[2] | point[3] == 0) revert IProofRegistry.KeyPointAtInfinity(word);

        uint256[] memory pairs = new uint256[](PAIR_WORDS);
        _setPair(pairs, 0, _g1(key, ALPHA), point);
        (bool wellFormed,) = Bn254.pairing(pairs);
        if (!wellFormed) revert IProofRegistry.InvalidKeyPoint(word);
    }

    function _setPair(uint256[] memory pairs, uint256 index, Bn254.G1 memory p, uint256[4] memory q) private pure {
        uint256 word = index * PAIR_WORDS;
        (pairs[word], pairs[word + 1]) = (p.x, p.y);
        (pairs[word + 2], pairs[word + 3], pairs[word + 4], pairs[word + 5]) = (q[0], q[1], q[2], q[3]);
    }

    function _sameX(uint256[] memory key, uint256 a, uint256 b) private pure returns (bool) {
        return key[a] == key[b] && key[a + 1] == key[b + 1];
    }

    function _inputCount(uint256[] memory key) private pure returns (uint256) {
        return (key.length - IC) / 2 - 1;
    }

    function _g1(uint256[] memory key, uint256 word) private pure returns (Bn254.G1 memory) {
        return Bn254.G1({x: key[word], y: key[word + 1]});
    }

    function _g2(uint256[] memory key, uint256 word) private pure returns (uint256[4] memory) {
        return [key[word], key[word + 1], key[word + 2], key[word + 3]];
    }
}
