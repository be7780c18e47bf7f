// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Bn254} from "./Bn254.sol";
import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";

/// @title Groth16 on BN254, for any key
/// @dev A proof holds if e(A, B) = e(alpha, beta) e(L, gamma) e(C, delta), where L = IC[0] + sum of input[j] IC[j + 1].
/// Several are checked at once by raising each one's equation to its own weight, and multiplying them all.
library Groth16 {
    using Bn254 for Bn254.G1;

    /// @dev Proofs gathered for one pairing call. The scalars are the weighted multiples of the IC points; the first,
    /// being the sum of the weights, is that of alpha too.
    struct Batch {
        uint256[] key;
        uint256[] scalars;
        Bn254.G1 sumOfC;
        bytes pairs;
    }

    /// @dev Keeps the answer to any challenge under three million gas, and the key within the limit on code size.
    uint256 internal constant MAX_INPUTS = 256;

    // Where each point starts in a key.
    uint256 private constant ALPHA = 0;
    uint256 private constant BETA = 2;
    uint256 private constant GAMMA = 6;
    uint256 private constant DELTA = 10;
    uint256 private constant IC = 14;

    uint256 private constant PAIR_BYTES = 192;
    /// @dev The pairs of alpha, L and C come before those of the proofs.
    uint256 private constant SHARED_PAIRS = 3;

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

    /// @dev Reverts unless the proof holds. The key must have passed `checkKey`, and is overwritten.
    function verify(uint256[] memory key, uint256[8] calldata proof, uint256[] calldata inputs) internal view {
        Batch memory batch = _begin(key, 1);
        _addInputs(batch.scalars, inputs, 1);
        _addProof(batch, 0, proof, 1);
        _finish(batch);
    }

    /// @dev Reverts unless every proof holds for its inputs. The key must have passed `checkKey`, and is overwritten.
    /// @param seed A hash of key, proofs and inputs. The weights come from it, so errors cannot be arranged to cancel.
    function verifyBatch(uint256[] memory key, uint256[8][] calldata proofs, uint256[][] calldata inputs, bytes32 seed)
        internal
        view
    {
        if (proofs.length != inputs.length) revert IProofRegistry.WrongProofCount(proofs.length, inputs.length);
        if (proofs.length == 0) revert IProofRegistry.EmptyBatch();

        Batch memory batch = _begin(key, proofs.length);
        for (uint256 i; i < proofs.length; ++i) {
            // One weight may be fixed: an error there cannot cancel unless another proof has one as well.
            uint256 weight = i == 0 ? 1 : uint256(Hashes.efficientKeccak256(seed, bytes32(i)));
            _addInputs(batch.scalars, inputs[i], weight);
            _addProof(batch, i, proofs[i], weight);
        }
        _finish(batch);
    }

    function _begin(uint256[] memory key, uint256 proofCount) private pure returns (Batch memory batch) {
        batch.key = key;
        batch.scalars = new uint256[](_inputCount(key) + 1);
        batch.pairs = new bytes((SHARED_PAIRS + proofCount) * PAIR_BYTES);
    }

    function _addInputs(uint256[] memory scalars, uint256[] calldata inputs, uint256 weight) private pure {
        uint256 expected = scalars.length - 1;
        if (inputs.length != expected) revert IProofRegistry.WrongInputCount(inputs.length, expected);

        uint256 order = Bn254.R;
        uint256 j;
        assembly ("memory-safe") {
            // IC[0] has no input of its own, and counts once in every proof.
            let scalar := add(scalars, 0x20)
            mstore(scalar, addmod(mload(scalar), weight, order))
            for {} lt(j, expected) { j := add(j, 1) } {
                let input := calldataload(add(inputs.offset, shl(5, j)))
                // Stop at one that is not reduced: x + R would share the proof of x, yet be another statement.
                if iszero(lt(input, order)) { break }
                scalar := add(scalar, 0x20)
                mstore(scalar, addmod(mload(scalar), mulmod(input, weight, order), order))
            }
        }
        if (j != expected) revert IProofRegistry.InputOutOfRange(j);
    }

    function _addProof(Batch memory batch, uint256 index, uint256[8] calldata proof, uint256 weight) private view {
        Bn254.G1 memory a = Bn254.G1({x: proof[0], y: proof[1]});
        Bn254.G1 memory c = Bn254.G1({x: proof[6], y: proof[7]});
        if (!a.isOnCurve() || !c.isOnCurve()) revert IProofRegistry.InvalidProof();

        a.negate();
        a.multiply(weight);
        _setPair(batch.pairs, SHARED_PAIRS + index, a, [proof[2], proof[3], proof[4], proof[5]]);
        c.multiply(weight);
        batch.sumOfC.add(c);
    }

    function _finish(Batch memory batch) private view {
        uint256[] memory key = batch.key;
        Bn254.G1 memory alpha = _g1(key, ALPHA);
        alpha.multiply(batch.scalars[0]);
        Bn254.G1 memory l;
        for (uint256 j; j < batch.scalars.length; ++j) {
            Bn254.G1 memory term = _g1(key, IC + 2 * j);
            term.multiply(batch.scalars[j]);
            l.add(term);
        }
        _setPair(batch.pairs, 0, alpha, _g2(key, BETA));
        _setPair(batch.pairs, 1, l, _g2(key, GAMMA));
        _setPair(batch.pairs, 2, batch.sumOfC, _g2(key, DELTA));

        (, bool holds) = Bn254.pairing(batch.pairs);
        if (!holds) revert IProofRegistry.InvalidProof();
    }

    function _checkG1(uint256[] memory key, uint256 word) private pure {
        Bn254.G1 memory point = _g1(key, word);
        if (point.x | point.y == 0) revert IProofRegistry.KeyPointAtInfinity(word);
        if (!point.isOnCurve()) revert IProofRegistry.InvalidKeyPoint(word);
    }

    function _checkG2(uint256[] memory key, uint256 word) private view {
        uint256[4] memory point = _g2(key, word);
        if (point[0] | point[1] | point[2] | point[3] == 0) revert IProofRegistry.KeyPointAtInfinity(word);

        bytes memory pairs = new bytes(PAIR_BYTES);
        _setPair(pairs, 0, _g1(key, ALPHA), point);
        (bool wellFormed,) = Bn254.pairing(pairs);
        if (!wellFormed) revert IProofRegistry.InvalidKeyPoint(word);
    }

    /// @dev `pairs` must have room for that pair.
    function _setPair(bytes memory pairs, uint256 index, Bn254.G1 memory p, uint256[4] memory q) private pure {
        assembly ("memory-safe") {
            let pair := add(add(pairs, 0x20), mul(index, PAIR_BYTES))
            mcopy(pair, p, 0x40)
            mcopy(add(pair, 0x40), q, 0x80)
        }
    }

    function _sameX(uint256[] memory key, uint256 a, uint256 b) private pure returns (bool) {
        return key[a] == key[b] && key[a + 1] == key[b + 1];
    }

    function _inputCount(uint256[] memory key) private pure returns (uint256) {
        return (key.length - IC) / 2 - 1;
    }

    /// @dev A view into the key, not a copy: in memory a point is just its words.
    function _g1(uint256[] memory key, uint256 word) private pure returns (Bn254.G1 memory point) {
        assembly ("memory-safe") {
            point := add(key, shl(5, add(word, 1)))
        }
    }

    function _g2(uint256[] memory key, uint256 word) private pure returns (uint256[4] memory point) {
        assembly ("memory-safe") {
            point := add(key, shl(5, add(word, 1)))
        }
    }
}
