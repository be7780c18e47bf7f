// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";
import {Mirror} from "./support/Mirror.sol";
import {VmSafe} from "@prb/test/Vm.sol";

/// Three wallets and three holders under two policies, so that they keep running into each other.
contract EligibilityInvariants is Fixture {
    struct FuzzSelector {
        address target;
        bytes4[] selectors;
    }

    uint256 constant POLICIES = 2;
    uint256 constant PEOPLE = 3;

    Mirror mirror;
    mapping(uint256 policy => mapping(address => uint256[20])) latest;

    modifier mirrored() {
        vm.recordLogs();
        _;
        VmSafe.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; i < logs.length; ++i) {
            mirror.absorb(logs[i]);
        }
    }

    function setUp() public override mirrored {
        mirror = new Mirror();
        super.setUp();
        I.Terms memory terms = kit.defaultTerms();
        terms.lifetime = 2 hours;
        eligibility.createPolicy(terms);
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(this);
    }

    function targetSelectors() external view returns (FuzzSelector[] memory targets) {
        bytes4[] memory acts = new bytes4[](8);
        (acts[0], acts[1], acts[2]) = (this.actEnrol.selector, this.actEnrol.selector, this.actEnrol.selector);
        (acts[3], acts[4], acts[5]) = (this.actReplay.selector, this.actEnd.selector, this.actOnTime.selector);
        (acts[6], acts[7]) = (this.actRule.selector, this.actRule.selector);
        targets = new FuzzSelector[](1);
        targets[0] = FuzzSelector(address(this), acts);
    }

    function invariant_the_logs_alone_give_every_verdict() public view {
        for (uint256 i; i < POLICIES * PEOPLE; ++i) {
            (uint256 policy, address account) = (1 + i / PEOPLE, accountAt(i));
            I.Pass memory expected = mirror.passOf(policy, account);
            require(
                keccak256(abi.encode(eligibility.passOf(policy, account))) == keccak256(abi.encode(expected)), "pass"
            );
            require(eligibility.isEligible(policy, account) == expected.eligible, "isEligible");
            require(eligibility.isOfAge(policy, account) == expected.ageOk, "isOfAge");
            require(eligibility.isInCountry(policy, account) == expected.countryOk, "isInCountry");
            require(eligibility.nonces(account) == mirror.nonces(account), "nonce");
        }
    }

    function invariant_wallets_nullifiers_and_tokens_pair_one_to_one() public view {
        for (uint256 i; i < PEOPLE; ++i) {
            uint256 held;
            for (uint256 policy = 1; policy <= POLICIES; ++policy) {
                address holder = eligibility.standingOf(policy, i + 1).account;
                require(holder == address(0) || eligibility.nullifierOf(policy, holder) == i + 1, "nullifier");
                uint256 nullifier = eligibility.nullifierOf(policy, accountAt(i));
                if (nullifier == 0) continue;
                require(eligibility.standingOf(policy, nullifier).account == accountAt(i), "wallet");
                ++held;
            }
            require(eligibility.balanceOf(accountAt(i)) == held, "balance");
        }
    }

    function actEnrol(uint256 seed) external mirrored {
        (uint256 policy, address account, uint256 nullifier, uint256 dice) = roll(seed);
        skip(1);
        uint256[20] memory inputs = kit.inputsFor(policy, account, nullifier);
        (inputs[15], inputs[16]) = (dice % 3 == 0 ? 0 : 1, dice % 4 == 0 ? 0 : 1);
        bool done = tryEnrol(policy, account, inputs);
        require(done != eligibility.standingOf(policy, nullifier).revoked, "only a ban stops a fresh proof");
        if (done) latest[policy][account] = inputs;
    }

    function actReplay(uint256 seed) external mirrored {
        (uint256 policy, address account,,) = roll(seed);
        require(!tryEnrol(policy, account, latest[policy][account]), "a proof enrolled twice");
    }

    function actEnd(uint256 seed) external mirrored {
        (uint256 policy, address account,, uint256 dice) = roll(seed);
        I.Pass memory pass = eligibility.passOf(policy, account);
        if (pass.nullifier != 0 && pass.registryEpoch == registry.epoch() && dice % 2 == 0) {
            kit.strike(circuit, kit.toList(latest[policy][account]));
            eligibility.endStruckPass(policy, account, statementOf(latest[policy][account]));
        } else if (pass.nullifier != 0) {
            vm.prank(account);
            eligibility.burn(policy);
        }
    }

    function actRule(uint256 seed) external mirrored {
        (uint256 policy,, uint256 nullifier, uint256 dice) = roll(seed);
        if (eligibility.standingOf(policy, nullifier).revoked) eligibility.reinstate(policy, nullifier);
        else if (dice % 5 == 0) eligibility.revoke(policy, nullifier);
        else eligibility.setOverride(policy, nullifier, I.Flag(dice % 2), I.Override(dice % 3));
    }

    function actOnTime(uint256 seed) external mirrored {
        (uint256 policy,,, uint256 dice) = roll(seed);
        if (dice % 6 == 0) registry.bumpEpoch();
        else if (dice % 6 == 1) eligibility.bumpEpoch(policy);
        else if (dice % 6 == 2) eligibility.setTerms(policy, eligibility.policyOf(policy).terms);
        else skip(1 hours);
    }

    function tryEnrol(uint256 policy, address account, uint256[20] memory inputs) internal returns (bool done) {
        kit.grantInputs(policy, inputs);
        vm.prank(account);
        (done,) = address(eligibility).call(abi.encodeCall(I.enroll, (policy, inputs)));
    }

    /// Hashed, since the fuzzer favours a few small and extreme numbers.
    function roll(uint256 seed)
        internal
        view
        returns (uint256 policy, address account, uint256 nullifier, uint256 dice)
    {
        dice = uint256(keccak256(abi.encode(seed, block.timestamp)));
        return (1 + (dice >> 64) % POLICIES, accountAt(dice >> 128), 1 + (dice >> 192) % PEOPLE, dice);
    }

    function accountAt(uint256 index) internal view returns (address) {
        return [wallet, OTHER, STRANGER][index % PEOPLE];
    }
}
