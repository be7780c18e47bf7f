// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Handler} from "./support/Handler.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract InvariantsTest is Handler {
    struct FuzzSelector {
        address addr;
        bytes4[] selectors;
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(this);
    }

    function targetSelectors() external view returns (FuzzSelector[] memory targets) {
        bytes4[] memory acts = new bytes4[](8);
        (acts[0], acts[1], acts[2]) = (this.actPost.selector, this.actProve.selector, this.actChallenge.selector);
        (acts[3], acts[4], acts[5]) = (this.actAnswer.selector, this.actResolve.selector, this.actAsOwner.selector);
        (acts[6], acts[7]) = (this.actAsMembers.selector, this.actWithdraw.selector);
        targets = new FuzzSelector[](1);
        targets[0] = FuzzSelector(address(this), acts);
    }

    function invariant_the_balance_is_exactly_stakes_bonds_credits_and_what_was_burnt() public view {
        uint256 owed = registry.burnt();
        for (uint256 i; i < KEYS + 2; ++i) {
            owed += registry.memberOf(account(i)).stake + registry.creditOf(account(i));
        }
        for (uint256 i; i < challenges.length; ++i) {
            I.Challenge memory held = registry.challengeOf(challenges[i]);
            if (held.status == I.ChallengeStatus.Open) owed += held.bond;
        }
        require(address(registry).balance == owed, "balance");
    }

    function invariant_nothing_reads_as_verified_without_a_quorum_or_a_proof() public view {
        uint64 epoch = registry.epoch();
        for (uint256 n; n < STATEMENTS; ++n) {
            bytes32 inputsHash = hashOf(n);
            bool justified = hadQuorum[epoch][ROUTE_STORED][n] || hadProof[epoch][n];
            if (registry.isProved(circuit, inputsHash)) require(hadProof[epoch][n], "proved");
            if (registry.isVerified(circuit, inputsHash)) {
                require(justified && !registry.isStruck(idOf(n)), "verified");
            }
        }
        for (uint256 i; i < postings.length; ++i) {
            uint256 n = numberOf[postings[i].inputsHash];
            if (!registry.isIncluded(circuit, postings[i].inputsHash, postings[i].path)) continue;
            require(hadQuorum[epoch][ROUTE_ROOTED][n] && !registry.isStruck(idOf(n)), "included");
        }
    }

    function invariant_whoever_can_sign_or_be_blamed_is_staked_or_already_slashed() public view {
        for (uint256 i; i < KEYS; ++i) {
            I.Member memory member = registry.memberOf(account(i));
            if (member.slashed) require(!member.active && member.stake == 0, "slashed");
            else if (member.active || member.openChallenges > 0) require(member.stake == STAKE, "staked");
        }
    }

    function invariant_the_events_rebuild_the_state() public view {
        (uint32 proposed,) = registry.proposedThreshold();
        require(registry.epoch() == mirror.epoch() && registry.committee() == mirror.committee(), "numbers");
        require(registry.threshold() == mirror.threshold() && proposed == mirror.proposedThreshold(), "threshold");
        require(registry.circuitOf(circuit).retired == mirror.retired(circuit), "retired");
        require(registry.burnt() == mirror.burnt(), "burnt");
        bytes32 last = registry.get_pub_input(circuit);
        require(last == 0 || last == mirror.lastStored(circuit), "get_pub_input");

        for (uint256 i; i < KEYS + 2; ++i) {
            requireSame(abi.encodeCall(I.memberOf, (account(i))));
            requireSame(abi.encodeCall(I.creditOf, (account(i))));
        }
        for (uint256 n; n < STATEMENTS; ++n) {
            requireSame(abi.encodeCall(I.statementOf, (idOf(n))));
        }
        for (uint256 i; i < challenges.length; ++i) {
            require(registry.challengeOf(challenges[i]).status == mirror.statusOf(challenges[i]), "challenge");
        }
    }

    function requireSame(bytes memory question) private view {
        (bool answered, bytes memory actual) = address(registry).staticcall(question);
        (bool mirrored, bytes memory rebuilt) = address(mirror).staticcall(question);
        require(answered && mirrored && keccak256(actual) == keccak256(rebuilt), "mirror");
    }
}
