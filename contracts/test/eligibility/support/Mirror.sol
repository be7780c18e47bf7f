// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../../src/interfaces/IEligibility.sol";
import {IProofRegistry} from "../../../src/interfaces/IProofRegistry.sol";
import {VmSafe} from "@prb/test/Vm.sol";

/// An indexer in miniature: it sees nothing but logs, and judges a pass in the plainest way.
contract Mirror {
    /// The data of `Enrolled`, up to the ciphertext.
    struct Pass {
        uint256 nullifier;
        bool ageProved;
        bool countryProved;
        uint64 provedAt;
        uint64 expiresAt;
        uint64 policyEpoch;
        uint64 registryEpoch;
    }

    struct Ruling {
        I.Override value;
        uint64 epoch;
    }

    uint64 registryEpoch;
    mapping(uint256 policy => uint64) epochs;
    mapping(uint256 policy => mapping(address => Pass)) passes;
    mapping(uint256 policy => mapping(uint256 nullifier => bool)) revoked;
    mapping(uint256 policy => mapping(uint256 nullifier => mapping(I.Flag => Ruling))) rulings;
    mapping(uint256 policy => mapping(uint256 nullifier => uint64)) lastProvedAt;
    mapping(address => uint256) public nonces;

    function absorb(VmSafe.Log calldata log) external {
        bytes32 kind = log.topics[0];
        if (kind == IProofRegistry.EpochBumped.selector) registryEpoch = abi.decode(log.data, (uint64));
        if (kind == I.PolicyEpochBumped.selector) epochs[uint256(log.topics[1])] = abi.decode(log.data, (uint64));
        if (log.topics.length < 3) return;

        (uint256 policy, uint256 subject) = (uint256(log.topics[1]), uint256(log.topics[2]));
        address account = address(uint160(uint256(log.topics[2])));
        if (kind == I.Enrolled.selector) {
            Pass memory pass = abi.decode(log.data, (Pass));
            require(!revoked[policy][pass.nullifier], "a barred nullifier enrolled");
            require(pass.provedAt > lastProvedAt[policy][pass.nullifier], "an older proof undid a later one");
            (passes[policy][account], lastProvedAt[policy][pass.nullifier]) = (pass, pass.provedAt);
            ++nonces[account];
        } else if (kind == I.PassEnded.selector) {
            delete passes[policy][account];
            if (abi.decode(log.data, (I.EndCause)) == I.EndCause.Burned) ++nonces[account];
        } else if (kind == I.PassRevoked.selector || kind == I.PassReinstated.selector) {
            revoked[policy][subject] = kind == I.PassRevoked.selector;
        } else if (kind == I.OverrideSet.selector) {
            (I.Flag flag, Ruling memory ruling) = abi.decode(log.data, (I.Flag, Ruling));
            rulings[policy][subject][flag] = ruling;
        }
    }

    function passOf(uint256 policy, address account) external view returns (I.Pass memory out) {
        Pass memory pass = passes[policy][account];
        if (pass.nullifier == 0) {
            out.reasons = 1;
            return out;
        }
        (out.nullifier, out.provedAt, out.expiresAt) = (pass.nullifier, pass.provedAt, pass.expiresAt);
        (out.policyEpoch, out.registryEpoch) = (pass.policyEpoch, pass.registryEpoch);
        (out.ageProved, out.countryProved) = (pass.ageProved, pass.countryProved);
        out.ageOverride = overrideOf(policy, pass.nullifier, I.Flag.Age);
        out.countryOverride = overrideOf(policy, pass.nullifier, I.Flag.Country);

        if (block.timestamp >= pass.expiresAt) out.reasons += 2;
        if (revoked[policy][pass.nullifier]) out.reasons += 4;
        if (pass.policyEpoch != epochs[policy] || pass.registryEpoch != registryEpoch) out.reasons += 8;
        out.ageOk = out.reasons == 0 && holds(pass.ageProved, out.ageOverride);
        out.countryOk = out.reasons == 0 && holds(pass.countryProved, out.countryOverride);
        out.eligible = out.ageOk && out.countryOk;
        if (!pass.ageProved && out.ageOverride != I.Override.Granted) out.reasons += 16;
        if (!pass.countryProved && out.countryOverride != I.Override.Granted) out.reasons += 32;
        if (out.ageOverride == I.Override.Denied) out.reasons += 64;
        if (out.countryOverride == I.Override.Denied) out.reasons += 128;
    }

    function overrideOf(uint256 policy, uint256 nullifier, I.Flag flag) internal view returns (I.Override) {
        Ruling memory ruling = rulings[policy][nullifier][flag];
        return ruling.value == I.Override.Granted && ruling.epoch != epochs[policy] ? I.Override.None : ruling.value;
    }

    function holds(bool proved, I.Override word) internal pure returns (bool) {
        return word == I.Override.None ? proved : word == I.Override.Granted;
    }
}
