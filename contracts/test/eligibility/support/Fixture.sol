// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Eligibility} from "../../../src/Eligibility.sol";
import {ProofRegistry} from "../../../src/ProofRegistry.sol";
import {IEligibility as I} from "../../../src/interfaces/IEligibility.sol";
import {ProofmarkKit} from "../../../testkit/ProofmarkKit.sol";
import {PRBTest} from "@prb/test/PRBTest.sol";

/// The test itself owns the registry, issuer 1 and policy 1.
abstract contract Fixture is PRBTest {
    uint256 constant P = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001;
    uint256 constant START = 1_781_956_800; // 2026-06-20 12:00 UTC
    uint256 constant ISSUER = 1;
    uint256 constant POLICY = 1;
    // Two holders, by their nullifiers.
    uint256 constant ANN = P - 1;
    uint256 constant BEN = 0xbe;
    uint256 constant WALLET_KEY = 0xa11ce;
    address constant OTHER = address(0xb0b);
    address constant STRANGER = address(0xbad);

    ProofmarkKit kit;
    ProofRegistry registry;
    Eligibility eligibility;
    bytes32 circuit;
    address wallet;

    function setUp() public virtual {
        vm.warp(START);
        kit = new ProofmarkKit();
        (registry, eligibility) = (kit.registry(), kit.eligibility());
        circuit = eligibility.circuitId();
        wallet = vm.addr(WALLET_KEY);
    }

    function skip(uint256 time) internal {
        vm.warp(block.timestamp + time);
    }

    /// The inputs of a proof made a second from now, which the registry does not know yet.
    function fresh(address account, uint256 nullifier) internal returns (uint256[20] memory) {
        skip(1);
        return kit.inputsFor(POLICY, account, nullifier);
    }

    function send(uint256[20] memory inputs) internal {
        kit.grantInputs(POLICY, inputs);
        vm.prank(address(uint160(inputs[8])));
        eligibility.enroll(POLICY, inputs);
    }

    function enrol(address account, uint256 nullifier) internal returns (uint256[20] memory) {
        return enrol(account, nullifier, true, true);
    }

    function enrol(address account, uint256 nullifier, bool age, bool country)
        internal
        returns (uint256[20] memory inputs)
    {
        inputs = fresh(account, nullifier);
        (inputs[15], inputs[16]) = (age ? 1 : 0, country ? 1 : 0);
        send(inputs);
    }

    /// The committee vouches for the inputs, so only Eligibility's own checks can refuse them.
    function expectRefusal(uint256[20] memory inputs, bytes memory reason) internal {
        kit.grantStatement(circuit, kit.toList(inputs));
        vm.expectRevert(reason);
        vm.prank(address(uint160(inputs[8])));
        eligibility.enroll(POLICY, inputs);
    }

    function expectNotPolicyOwner(address caller) internal {
        vm.expectRevert(abi.encodeWithSelector(I.NotPolicyOwner.selector, POLICY, caller));
        vm.prank(caller);
    }

    function expectNotIssuerOwner(address caller) internal {
        vm.expectRevert(abi.encodeWithSelector(I.NotIssuerOwner.selector, ISSUER, caller));
        vm.prank(caller);
    }

    function burn(address account) internal {
        vm.prank(account);
        eligibility.burn(POLICY);
    }

    function assertVerdict(address account, bool age, bool country, uint256 reasons) internal {
        I.Pass memory pass = eligibility.passOf(POLICY, account);
        assertEq(pass.reasons, reasons, "reasons");
        assertEq(eligibility.isOfAge(POLICY, account), age, "isOfAge");
        assertEq(eligibility.isInCountry(POLICY, account), country, "isInCountry");
        assertEq(eligibility.isEligible(POLICY, account), age && country, "isEligible");
        assertTrue(pass.ageOk == age && pass.countryOk == country && pass.eligible == (age && country), "passOf");
    }

    function assertEligible(address account) internal {
        assertVerdict(account, true, true, 0);
    }

    function assertRefused(address account, uint256 reasons) internal {
        assertVerdict(account, false, false, reasons);
    }

    function wrongInput(uint256 index, uint256 found, uint256 expected) internal pure returns (bytes memory) {
        return abi.encodeWithSelector(I.WrongInput.selector, index, found, expected);
    }

    function statementOf(uint256[20] memory inputs) internal view returns (bytes32) {
        return keccak256(abi.encode(circuit, keccak256(abi.encode(inputs))));
    }

    function tokenOf(address account) internal pure returns (uint256) {
        return POLICY * 2 ** 160 + uint160(account);
    }

    /// Twice and three times the subgroup's generator.
    function secondKey() internal pure returns (uint256[2] memory) {
        return [
            uint256(0x162d7e417903fa1c82f2d227e35b846b1133cfca4f558b5feb9fdcd5f81dd902),
            0x01666cafbf0a30da8b9ebeaf848a1da067a892296f1043188e1705402b6d6853
        ];
    }

    function panelKey() internal pure returns (uint256[2] memory) {
        return [
            uint256(0x061c1436d1c3008037e887c8234dcf7c33c947ad93695b8000fcb4ab70477e3e),
            0x21d66f0e2295ae954494f25889f9319cc1b4df71eff3f46ba9e4631b43fd7c95
        ];
    }

    /// Points of order 1, 2, 4, 8 and eight times the prime; two off the curve; two aliases of a good one; one of twice
    /// the prime; and one off the curve whose multiple collapses to (0 : 0 : 0), which would pass for the identity.
    function badKeys() internal pure returns (uint256[2][11] memory keys) {
        uint256[2] memory good = secondKey();
        keys[0] = [uint256(0), 1];
        keys[1] = [0, P - 1];
        keys[2] = [uint256(0x29da35670cdb640a2b6e763c0012aba803937ddf46736ee7b8e2b15b9d51c107), 0];
        keys[3] = [
            uint256(0x0999e47227c47e8829b0d14b251feed7582d0f5357b304b06d4014ae6ab39f1e),
            0x0aabb7211172d31463c1127d4ba6942cb791c56d8234b5a0abfd1e81afd0d677
        ];
        keys[4] = [
            uint256(0x023343e3445b673d38bcba38f25645adb494b1255b1162bb40f41a59f4d4b45e),
            0x0c19139cb84c680a6e14116da06056174a0cfa121e6e5c2450f87d64fc000001
        ];
        keys[5] = [uint256(0), 0];
        keys[6] = [good[0], good[1] + 1];
        keys[7] = [good[0] + P, good[1]];
        keys[8] = [good[0], good[1] + P];
        keys[9] = [P - good[0], P - good[1]];
        keys[10] = [
            uint256(0x14c052f15dd1408b75d8faf833904be7413b52eed3fe3ca034fe8695b766d52e),
            0x1390953ccb3192d769c6776869c6f5efdfc46a7bdd53b1a2b2d548567ebabe4c
        ];
    }
}
