// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility} from "./interfaces/IEligibility.sol";

/// @title Modifiers that keep a function for the holders of a pass
/// @dev They judge `msg.sender`. Behind a router or a forwarder, call `_requireEligible` on the real user instead.
abstract contract EligibilityGate {
    IEligibility public immutable ELIGIBILITY;
    uint256 public immutable POLICY_ID;

    error NotEligible(uint256 policyId, address account);
    error NotOfAge(uint256 policyId, address account);
    error NotInCountry(uint256 policyId, address account);

    /// @dev Reverts for an unknown policy: whoever created the next one would otherwise own this gate.
    constructor(IEligibility eligibility, uint256 policyId) {
        eligibility.policyOf(policyId);
        ELIGIBILITY = eligibility;
        POLICY_ID = policyId;
    }

    modifier onlyEligible() {
        _requireEligible(msg.sender);
        _;
    }

    modifier onlyOfAge() {
        _requireOfAge(msg.sender);
        _;
    }

    modifier onlyInCountry() {
        _requireInCountry(msg.sender);
        _;
    }

    function _requireEligible(address account) internal view {
        if (!ELIGIBILITY.isEligible(POLICY_ID, account)) revert NotEligible(POLICY_ID, account);
    }

    function _requireOfAge(address account) internal view {
        if (!ELIGIBILITY.isOfAge(POLICY_ID, account)) revert NotOfAge(POLICY_ID, account);
    }

    function _requireInCountry(address account) internal view {
        if (!ELIGIBILITY.isInCountry(POLICY_ID, account)) revert NotInCountry(POLICY_ID, account);
    }

    /// @notice The key for whatever is given once a person: a pass can move to another wallet, but this stays.
    function _nullifierOf(address account) internal view returns (uint256) {
        return ELIGIBILITY.nullifierOf(POLICY_ID, account);
    }
}
