// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../../src/Proofmark.sol";
import {IEligibility as I, NO_PASS} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";

/// It has no token receiver hook, as many contract wallets do not.
contract ContractWallet {
    address immutable SIGNER;

    constructor(address signer) {
        SIGNER = signer;
    }

    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        return ECDSA.recover(digest, signature) == SIGNER ? this.isValidSignature.selector : bytes4(0);
    }
}

contract EnrollForTest is Fixture {
    uint256 constant DEADLINE = START + 600;

    function test_a_stranger_relays_what_the_wallet_signed_up_to_its_deadline() public {
        uint256[20] memory inputs = granted(wallet, ANN);
        bytes memory signature = consent(WALLET_KEY, inputs);
        vm.warp(DEADLINE + 1);
        vm.expectRevert(abi.encodeWithSelector(I.ConsentExpired.selector, DEADLINE));
        eligibility.enrollFor(POLICY, inputs, DEADLINE, signature);

        vm.warp(DEADLINE);
        vm.prank(STRANGER);
        eligibility.enrollFor(POLICY, inputs, DEADLINE, signature);
        assertEligible(wallet);
        assertRefused(STRANGER, NO_PASS);
        assertEq(eligibility.proofRequest(POLICY, wallet).nonce, 1);
        expectNoConsent(inputs, signature);
    }

    function test_a_wallet_that_never_agreed_gets_no_pass() public {
        // The fourth precompile answers any call with the call's own bytes.
        address[3] memory named = [OTHER, address(0), address(4)];
        for (uint256 i; i < named.length; ++i) {
            uint256[20] memory inputs = granted(named[i], ANN);
            expectNoConsent(inputs, consent(WALLET_KEY, inputs));
            expectNoConsent(inputs, "");
            expectNoConsent(inputs, new bytes(65));
        }
    }

    function test_a_consent_is_for_one_statement_one_deadline_and_one_chain() public {
        uint256[20] memory inputs = granted(wallet, ANN);
        bytes memory signature = consent(WALLET_KEY, inputs);
        expectNoConsent(granted(wallet, BEN), signature);

        vm.expectRevert(abi.encodeWithSelector(I.InvalidConsent.selector, wallet));
        eligibility.enrollFor(POLICY, inputs, DEADLINE + 1, signature);
        vm.chainId(block.chainid + 1);
        expectNoConsent(inputs, signature);
    }

    function test_a_wallet_input_with_high_bits_is_not_cut_down_to_an_address() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        inputs[8] += 2 ** 160;
        kit.grantInputs(POLICY, inputs);
        bytes memory signature = consent(WALLET_KEY, inputs);
        vm.expectRevert(abi.encodeWithSelector(I.InvalidInput.selector, 8, inputs[8]));
        eligibility.enrollFor(POLICY, inputs, DEADLINE, signature);
    }

    function test_a_contract_wallet_consents_by_erc_1271() public {
        address account = address(new ContractWallet(wallet));
        uint256[20] memory inputs = granted(account, ANN);
        expectNoConsent(inputs, consent(WALLET_KEY + 1, inputs));
        expectNoConsent(inputs, "makes it revert");
        eligibility.enrollFor(POLICY, inputs, DEADLINE, consent(WALLET_KEY, inputs));
        assertEligible(account);
    }

    function test_the_key_of_an_account_that_has_code_still_consents() public {
        vm.etch(wallet, address(new ContractWallet(STRANGER)).code);
        uint256[20] memory inputs = granted(wallet, ANN);
        eligibility.enrollFor(POLICY, inputs, DEADLINE, consent(WALLET_KEY, inputs));
        assertEligible(wallet);
    }

    function test_a_consent_held_back_undoes_no_later_enrolment_burn_or_cancellation() public {
        uint256[20] memory inputs = granted(wallet, BEN);
        bytes memory signature = consent(WALLET_KEY, inputs);
        enrol(wallet, ANN);
        expectNoConsent(inputs, signature);

        signature = consent(WALLET_KEY, inputs);
        burn(wallet);
        expectNoConsent(inputs, signature);

        signature = consent(WALLET_KEY, inputs);
        vm.expectEmit();
        emit I.ConsentCancelled(wallet, 3);
        vm.prank(wallet);
        eligibility.cancelConsent();
        expectNoConsent(inputs, signature);
    }

    function test_the_registry_is_asked_last_so_that_a_relayer_can_try_before_it_pays() public {
        uint256[20] memory inputs = fresh(wallet, ANN);
        bytes memory signature = consent(WALLET_KEY, inputs);
        expectNoConsent(inputs, "");
        vm.expectRevert(abi.encodeWithSelector(Proofmark.NotVerified.selector, circuit, keccak256(abi.encode(inputs))));
        eligibility.enrollFor(POLICY, inputs, DEADLINE, signature);

        eligibility.revoke(POLICY, ANN);
        vm.expectRevert(abi.encodeWithSelector(I.NullifierRevoked.selector, POLICY, ANN));
        eligibility.enrollFor(POLICY, inputs, DEADLINE, signature);
    }

    function granted(address account, uint256 nullifier) internal returns (uint256[20] memory inputs) {
        inputs = fresh(account, nullifier);
        kit.grantInputs(POLICY, inputs);
    }

    function expectNoConsent(uint256[20] memory inputs, bytes memory signature) internal {
        vm.expectRevert(abi.encodeWithSelector(I.InvalidConsent.selector, inputs[8]));
        eligibility.enrollFor(POLICY, inputs, DEADLINE, signature);
    }

    /// Spelt out as a wallet would, not taken from `hashConsent`.
    function consent(uint256 key, uint256[20] memory inputs) internal view returns (bytes memory) {
        bytes32 kind = keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
        bytes32 domain =
            keccak256(abi.encode(kind, keccak256("Eligibility"), keccak256("1"), block.chainid, eligibility));
        kind = keccak256("Consent(uint256 policyId,address account,bytes32 statementId,uint256 nonce,uint256 deadline)");
        address account = address(uint160(inputs[8]));
        bytes32 message =
            keccak256(abi.encode(kind, POLICY, account, statementOf(inputs), eligibility.nonces(account), DEADLINE));
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(key, keccak256(abi.encodePacked("\x19\x01", domain, message)));
        return abi.encodePacked(r, s, v);
    }
}
