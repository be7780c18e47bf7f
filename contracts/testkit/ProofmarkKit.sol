// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Eligibility} from "../src/Eligibility.sol";
import {Calendar} from "../src/eligibility/Calendar.sol";
import {PublicInputs} from "../src/eligibility/PublicInputs.sol";
import {IEligibility} from "../src/interfaces/IEligibility.sol";
import {RegistryKit} from "./RegistryKit.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @title Both real contracts for Foundry tests, and a pass in one line
/// @notice `kit = new ProofmarkKit(); kit.grantPass(alice);` Whoever deploys the kit owns the registry, the issuer
/// and the policy, and so can revoke a pass or raise an epoch with a plain call.
/// @dev A pass goes through the whole of `enroll`. Only the circuit is a stand-in, so no credential is needed.
contract ProofmarkKit is RegistryKit {
    Eligibility public eligibility;
    uint256 public issuerId;
    /// @notice 18 or older, from any country, for 30 days.
    uint256 public policyId;

    constructor() {
        eligibility = new Eligibility(registry, newCircuit(PublicInputs.COUNT));
        VM.startPrank(msg.sender);
        // The generator of Baby Jubjub's subgroup, whose secret is 1.
        uint256[2] memory key = [
            uint256(0x0bb77a6ad63e739b4eacb2e09d6277c12ab8d8010534e0b62893f3f6bb957051),
            0x25797203f7a0b24925572e1cd16bf9edfce0051fb9e133774b3c257a872d7d8b
        ];
        issuerId = eligibility.registerIssuer(key, IEligibility.CountryKind.Nationality);
        policyId = eligibility.createPolicy(defaultTerms());
        VM.stopPrank();
    }

    /// @notice Makes the wallet eligible under the kit's policy, or renews its pass.
    function grantPass(address account) external returns (uint256 nullifier) {
        return grantPass(policyId, account, true, true);
    }

    /// @notice Gives the wallet a pass with these flags, under any policy.
    function grantPass(uint256 policy, address account, bool ofAge, bool inCountry) public returns (uint256 nullifier) {
        nullifier = eligibility.nullifierOf(policy, account);
        if (nullifier == 0) nullifier = _holderOf(policy, account);
        _enroll(policy, account, nullifier, ofAge, inCountry);
    }

    /// @notice Has the holder of `from`'s pass enrol `to` with the same flags, which ends the old pass.
    function movePass(uint256 policy, address from, address to) external {
        IEligibility.Pass memory pass = eligibility.passOf(policy, from);
        if (pass.nullifier == 0) revert IEligibility.NoPass(policy, from);
        _enroll(policy, to, pass.nullifier, pass.ageProved, pass.countryProved);
    }

    /// @notice Records an eligibility statement by the route that the policy needs, without enrolling it.
    function grantInputs(uint256 policy, uint256[20] memory inputs) public {
        if (eligibility.policyOf(policy).terms.provedOnly) grantProved(eligibility.circuitId(), toList(inputs));
        else grantStatement(eligibility.circuitId(), toList(inputs));
    }

    /// @notice The terms of the kit's policy, to change and pass to `createPolicy`.
    function defaultTerms() public view returns (IEligibility.Terms memory terms) {
        terms.issuerId = issuerId;
        terms.minAge = 18;
        terms.denyList = true;
        terms.lifetime = 30 days;
    }

    /// @notice The public inputs of a proof made now, with both flags and the longest life that the policy allows.
    function inputsFor(uint256 policy, address account, uint256 nullifier)
        public
        view
        returns (uint256[20] memory inputs)
    {
        IEligibility.ProofRequest memory request = eligibility.proofRequest(policy, account);
        inputs[PublicInputs.NULLIFIER] = nullifier;
        for (uint256 i; i < 3; ++i) {
            inputs[PublicInputs.CIPHER_X + i] = uint256(keccak256(abi.encode(nullifier, block.timestamp, i))) >> 3;
            inputs[PublicInputs.COUNTRIES_0 + i] = request.allowedCountries[i];
        }
        for (uint256 i; i < 2; ++i) {
            inputs[PublicInputs.ISSUER_X + i] = request.issuerKey[i];
            inputs[PublicInputs.PANEL_X + i] = request.panel[i];
        }
        inputs[PublicInputs.REVOCATION_ROOT] = request.revocationRoot;
        inputs[PublicInputs.SCOPE] = request.scope;
        inputs[PublicInputs.WALLET] = uint160(account);
        inputs[PublicInputs.POLICY_EPOCH] = request.policyEpoch;
        inputs[PublicInputs.PROVED_AT] = block.timestamp;
        inputs[PublicInputs.BORN_BY] = Calendar.bornBy(block.timestamp, request.minAge);
        inputs[PublicInputs.AGE_CLAIMED] = 1;
        inputs[PublicInputs.COUNTRY_CLAIMED] = 1;
        inputs[PublicInputs.EXPIRES_AT] = block.timestamp + request.lifetime;
    }

    function toList(uint256[20] memory inputs) public pure returns (uint256[] memory list) {
        list = new uint256[](inputs.length);
        for (uint256 i; i < inputs.length; ++i) {
            list[i] = inputs[i];
        }
    }

    /// @dev The wallet's own holder, who keeps a ban across a burn; but a new one if that holder has moved away.
    function _holderOf(uint256 policy, address account) private view returns (uint256 nullifier) {
        nullifier = uint256(keccak256(abi.encode(policy, account))) >> 8;
        while (eligibility.standingOf(policy, nullifier).account != address(0)) ++nullifier;
    }

    function _enroll(uint256 policy, address account, uint256 nullifier, bool ofAge, bool inCountry) private {
        // One holder's proofs must be at least a second apart.
        uint256 lastProvedAt = eligibility.standingOf(policy, nullifier).provedAt;
        if (block.timestamp <= lastProvedAt) VM.warp(lastProvedAt + 1);

        uint256[20] memory inputs = inputsFor(policy, account, nullifier);
        inputs[PublicInputs.AGE_CLAIMED] = ofAge ? 1 : 0;
        inputs[PublicInputs.COUNTRY_CLAIMED] = inCountry ? 1 : 0;
        grantInputs(policy, inputs);

        VM.startPrank(account);
        // A prank that a revert left open would outlive the test's `expectRevert`.
        (bool done, bytes memory reason) =
            address(eligibility).call(abi.encodeCall(IEligibility.enroll, (policy, inputs)));
        VM.stopPrank();
        Address.verifyCallResult(done, reason);
    }
}
