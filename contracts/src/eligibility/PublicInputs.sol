// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility} from "../interfaces/IEligibility.sol";
import {BabyJubjub} from "./BabyJubjub.sol";

/// @title Where each public input of the eligibility circuit is, and what form it must have
library PublicInputs {
    /// @dev Poseidon of the holder's secret and the scope.
    uint256 internal constant NULLIFIER = 0;
    /// @dev The ciphertext: an ephemeral point, and the masked serial.
    uint256 internal constant CIPHER_X = 1;
    uint256 internal constant CIPHER_Y = 2;
    uint256 internal constant CIPHER_SERIAL = 3;
    uint256 internal constant ISSUER_X = 4;
    uint256 internal constant ISSUER_Y = 5;
    uint256 internal constant REVOCATION_ROOT = 6;
    uint256 internal constant SCOPE = 7;
    uint256 internal constant WALLET = 8;
    uint256 internal constant POLICY_EPOCH = 9;
    uint256 internal constant PROVED_AT = 10;
    uint256 internal constant BORN_BY = 11;
    /// @dev The allowed set.
    uint256 internal constant COUNTRIES_0 = 12;
    uint256 internal constant COUNTRIES_1 = 13;
    uint256 internal constant COUNTRIES_2 = 14;
    uint256 internal constant AGE_CLAIMED = 15;
    uint256 internal constant COUNTRY_CLAIMED = 16;
    uint256 internal constant EXPIRES_AT = 17;
    uint256 internal constant PANEL_X = 18;
    uint256 internal constant PANEL_Y = 19;
    uint256 internal constant COUNT = 20;

    function expect(uint256[20] calldata inputs, uint256 index, uint256 expected) internal pure {
        if (inputs[index] != expected) revert IEligibility.WrongInput(index, inputs[index], expected);
    }

    /// @notice Checks the inputs that the holder chooses freely. The circuit does so too, but a statement may rest on
    /// the committee's word alone.
    function checkRanges(uint256[20] calldata inputs) internal pure {
        checkNullifier(inputs[NULLIFIER]);
        _below(inputs, CIPHER_X, BabyJubjub.P);
        _below(inputs, CIPHER_Y, BabyJubjub.P);
        _below(inputs, CIPHER_SERIAL, BabyJubjub.P);
        _below(inputs, WALLET, 2 ** 160);
        _below(inputs, AGE_CLAIMED, 2);
        _below(inputs, COUNTRY_CLAIMED, 2);
    }

    /// @dev Zero stands for no pass, and `nullifier + P` would be a second identity with the same proof.
    function checkNullifier(uint256 nullifier) internal pure {
        if (nullifier == 0 || nullifier >= BabyJubjub.P) revert IEligibility.InvalidNullifier(nullifier);
    }

    /// @dev It drops any higher bits, so nothing may be given to this wallet before `checkRanges` has passed.
    function wallet(uint256[20] calldata inputs) internal pure returns (address) {
        return address(uint160(inputs[WALLET]));
    }

    function _below(uint256[20] calldata inputs, uint256 index, uint256 limit) private pure {
        if (inputs[index] >= limit) revert IEligibility.InvalidInput(index, inputs[index]);
    }
}
