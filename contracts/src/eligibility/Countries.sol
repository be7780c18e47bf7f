// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility} from "../interfaces/IEligibility.sol";

/// @title Sets of countries, as three words of 226 bits
library Countries {
    error UnknownCountry(bytes2 code);

    /// @notice The 249 codes of ISO 3166-1 alpha-2, and XK.
    function known() internal pure returns (uint256[3] memory) {
        return [
            uint256(0x37818068d0015fb9fb0095c000e00d48015843f27deddbdefeedf5978),
            0x1000000054e3cf1000400212c975ffff3f53e0507d0ac74000d01003,
            0x1004004080010000100004002004085570410419a9fbb3ae7fdf1510
        ];
    }

    /// @notice The countries that a list lets in. Inverting within the known ones keeps any other code out.
    function allowed(uint256[3] memory listed, bool denyList) internal pure returns (uint256[3] memory set) {
        set = known();
        for (uint256 word; word < 3; ++word) {
            uint256 unknown = listed[word] & ~set[word];
            if (unknown != 0) revert IEligibility.UnknownCountries(word, unknown);
            set[word] &= denyList ? ~listed[word] : listed[word];
        }
        if (set[0] | set[1] | set[2] == 0) revert IEligibility.NoCountryAllowed();
    }

    /// @notice Adds a country by its code in capitals, such as "DE", for contracts that write their own terms.
    function add(uint256[3] memory set, bytes2 code) internal pure {
        if (code[0] < "A" || code[0] > "Z" || code[1] < "A" || code[1] > "Z") revert UnknownCountry(code);
        uint256 index = 26 * uint256(uint8(code[0]) - 65) + (uint8(code[1]) - 65);
        uint256 bit = 2 ** (index % 226);
        if (known()[index / 226] & bit == 0) revert UnknownCountry(code);
        set[index / 226] |= bit;
    }
}
