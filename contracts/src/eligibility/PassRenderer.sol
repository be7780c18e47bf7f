// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {EXPIRED, IEligibility, REVOKED, STALE_EPOCH} from "../interfaces/IEligibility.sol";
import {Calendar} from "./Calendar.sol";
import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";

/// @title The metadata and picture of a pass
/// @dev A contract of its own only to keep `Eligibility` within the size limit. It writes numbers and fixed words and
/// nothing else, so there is nothing to escape.
contract PassRenderer {
    using Strings for uint256;

    struct Card {
        string policy;
        string status;
        string colour;
        string age;
        string countryLabel;
        string country;
        uint256 expiresAt;
    }

    function tokenURI(IEligibility eligibility, uint256 policyId, address account)
        external
        view
        returns (string memory)
    {
        IEligibility.Pass memory pass = eligibility.passOf(policyId, account);
        IEligibility.Issuer memory issuer = eligibility.issuerOf(eligibility.policyOf(policyId).terms.issuerId);
        Card memory card = Card({
            policy: policyId.toString(),
            status: _status(pass.reasons),
            colour: pass.eligible ? "#4ade80" : "#fbbf24",
            age: _flag(pass.ageProved, pass.ageOverride),
            countryLabel: _countryLabel(pass, issuer.countryKind),
            country: _flag(pass.countryProved, pass.countryOverride),
            expiresAt: pass.expiresAt
        });

        string memory json = string.concat(
            '{"name":"Proofmark pass, policy ',
            card.policy,
            '","description":"A soul-bound pass. It shows what its holder proved, but no birth date and no country.",',
            '"image":"data:image/svg+xml;base64,',
            Base64.encode(bytes(_picture(card))),
            '","attributes":[',
            _attributes(card),
            "]}"
        );
        return string.concat("data:application/json;base64,", Base64.encode(bytes(json)));
    }

    function _attributes(Card memory card) private pure returns (string memory) {
        return string.concat(
            _trait("Policy", card.policy),
            _trait("Status", card.status),
            _trait("Age", card.age),
            _trait(card.countryLabel, card.country),
            '{"trait_type":"Expires","display_type":"date","value":',
            card.expiresAt.toString(),
            "}"
        );
    }

    function _picture(Card memory card) private pure returns (string memory) {
        string memory rows = string.concat(
            _row("236", "Age", card.age),
            _row("276", card.countryLabel, card.country),
            _row("316", "Expires (UTC)", _date(card.expiresAt))
        );
        return string.concat(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 360 360" font-family="sans-serif" font-size="16" ',
            'fill="#f1f5f9"><rect width="360" height="360" rx="24" fill="#0f172a"/>'
            '<text x="32" y="56" letter-spacing="3" font-weight="700">PROOFMARK</text>'
            '<text x="32" y="82" fill="#94a3b8">Policy ',
            card.policy,
            '</text><text x="32" y="162" font-size="44" font-weight="700" fill="',
            card.colour,
            '">',
            card.status,
            '</text><path d="M32 198h296" stroke="#334155"/>',
            rows,
            "</svg>"
        );
    }

    function _row(string memory y, string memory label, string memory value) private pure returns (string memory) {
        return string.concat(
            '<text x="32" y="',
            y,
            '" fill="#94a3b8">',
            label,
            '</text><text x="328" y="',
            y,
            '" text-anchor="end">',
            value,
            "</text>"
        );
    }

    function _trait(string memory label, string memory value) private pure returns (string memory) {
        return string.concat('{"trait_type":"', label, '","value":"', value, '"},');
    }

    function _status(uint256 reasons) private pure returns (string memory) {
        if (reasons == 0) return "Eligible";
        if (reasons & REVOKED != 0) return "Revoked";
        if (reasons & STALE_EPOCH != 0) return "Void";
        if (reasons & EXPIRED != 0) return "Expired";
        return "Not eligible";
    }

    function _flag(bool proved, IEligibility.Override word) private pure returns (string memory) {
        if (word == IEligibility.Override.Granted) return "Granted by owner";
        if (word == IEligibility.Override.Denied) return "Denied by owner";
        return proved ? "Proved" : "Not proved";
    }

    /// @dev A void pass may have been made under another issuer than the policy has now.
    function _countryLabel(IEligibility.Pass memory pass, IEligibility.CountryKind kind)
        private
        pure
        returns (string memory)
    {
        if (pass.reasons & STALE_EPOCH != 0) return "Country";
        return kind == IEligibility.CountryKind.Nationality ? "Nationality" : "Residence";
    }

    function _date(uint256 timestamp) private pure returns (string memory) {
        uint256 date = Calendar.dateOf(timestamp);
        return string.concat((date / 10_000).toString(), _dashed((date / 100) % 100), _dashed(date % 100));
    }

    function _dashed(uint256 number) private pure returns (string memory) {
        return string.concat(number < 10 ? "-0" : "-", number.toString());
    }
}
