// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "./IProofRegistry.sol";

// The bits of `Pass.reasons`. `NO_PASS` comes alone; the others add up.
uint256 constant NO_PASS = 1;
uint256 constant EXPIRED = 2;
uint256 constant REVOKED = 4;
uint256 constant STALE_EPOCH = 8;
uint256 constant AGE_NOT_PROVED = 16;
uint256 constant COUNTRY_NOT_PROVED = 32;
uint256 constant AGE_DENIED = 64;
uint256 constant COUNTRY_DENIED = 128;

/// @title Passes that show a wallet's holder to be old enough and from an allowed country
/// @notice An issuer signs credentials, a policy says what must hold of them, and a proof earns a wallet a pass.
/// @dev Ids and epochs start at 1. Keys are Baby Jubjub points `[x, y]` in circomlib's coordinates. `PublicInputs`
/// lists the circuit's 20 inputs. A pass is also a locked ERC-721 token (ERC-5192), whose id is
/// `policyId << 160 | account`. The token outlives the pass's validity, so never gate on `balanceOf` or `ownerOf`.
///
/// Assumptions: the issuer signs only what is true, for one holder secret a person, and publishes true revocation
/// roots; the circuit's trusted set-up was honest; and, unless a policy is `provedOnly`, so is the registry's committee.
/// A dapp also trusts the owner of the policy that it names, who can change the terms and override flags.
///
/// The contract has no owner of its own. All state can be rebuilt from the events.
interface IEligibility {
    /// @notice What the country in an issuer's credentials means.
    enum CountryKind {
        Nationality,
        Residence
    }

    enum Flag {
        Age,
        Country
    }

    /// @notice The policy owner's word on a flag. `Granted` lapses with the policy's epoch; `Denied` never lapses.
    enum Override {
        None,
        Granted,
        Denied
    }

    enum EndCause {
        Burned,
        /// The holder enrolled another wallet.
        Moved,
        /// The wallet enrolled under another nullifier.
        Replaced,
        Struck
    }

    struct Issuer {
        address owner;
        address pendingOwner;
        CountryKind countryKind;
        /// Starts at 1, and rises with each replacement of the key.
        uint32 keyVersion;
        /// How many serials it has logged.
        uint64 revokedCount;
        uint256[2] key;
        uint256 revocationRoot;
    }

    struct Terms {
        uint256 issuerId;
        uint8 minAge;
        /// Whether `countries` are the denied ones rather than the allowed.
        bool denyList;
        /// Whether the registry must have checked the proof itself, so that the committee's word is not enough.
        bool provedOnly;
        /// The longest that a pass lasts, in seconds from its `provedAt`.
        uint32 lifetime;
        /// Country `26 * (first letter - 'A') + (second - 'A')` is bit `index % 226` of word `index / 226`.
        uint256[3] countries;
        /// The disclosure panel's key, or `[0, 0]` for none.
        uint256[2] panel;
    }

    struct Policy {
        address owner;
        address pendingOwner;
        uint64 epoch;
        /// The version that the issuer's key had when this epoch began.
        uint32 keyVersion;
        Terms terms;
    }

    /// @notice All that a client needs, besides a credential and the revoked serials, to prove and to consent.
    struct ProofRequest {
        bytes32 circuitId;
        uint256 issuerId;
        uint256[2] issuerKey;
        CountryKind countryKind;
        uint256 revocationRoot;
        uint64 revokedCount;
        uint256 scope;
        uint64 policyEpoch;
        uint8 minAge;
        /// Already inverted if the policy has a deny list.
        uint256[3] allowedCountries;
        uint32 lifetime;
        bool provedOnly;
        bool hasPanel;
        /// The point to encrypt to: the panel's key, or else the point whose logarithm nobody knows.
        uint256[2] panel;
        /// Whether the issuer has withdrawn its approval of the panel, so that nothing can enrol.
        bool panelWithdrawn;
        uint256 nonce;
    }

    /// @notice What a policy remembers of one nullifier, with or without a pass.
    struct Standing {
        /// The wallet that has its pass, or zero.
        address account;
        /// That of its latest enrolment. The next must be later.
        uint64 provedAt;
        bool revoked;
        Override ageOverride;
        Override countryOverride;
    }

    /// @notice A wallet's pass and the verdict on it. With no pass, all but `reasons` is zero.
    struct Pass {
        bool eligible;
        bool ageOk;
        bool countryOk;
        /// Zero exactly if `eligible`. The bits are named at the top of this file.
        uint256 reasons;
        uint256 nullifier;
        uint64 provedAt;
        uint64 expiresAt;
        uint64 policyEpoch;
        uint64 registryEpoch;
        bool ageProved;
        bool countryProved;
        Override ageOverride;
        Override countryOverride;
    }

    /// @notice Logged once, at deployment.
    event Configured(address registry, bytes32 circuitId);

    event IssuerRegistered(
        uint256 indexed issuerId, address indexed owner, uint256[2] key, CountryKind countryKind, uint256 revocationRoot
    );
    event IssuerKeyReplaced(uint256 indexed issuerId, uint256[2] key, uint32 keyVersion);
    /// @param serials Those that this root adds to the list.
    event SerialsRevoked(uint256 indexed issuerId, uint256 root, uint64 previousRootLapsesAt, uint128[] serials);
    event PanelApprovalSet(uint256 indexed issuerId, uint256[2] panel, bool approved);
    event IssuerTransferStarted(uint256 indexed issuerId, address indexed pendingOwner);
    /// @notice Also clears the pending owner.
    event IssuerTransferred(uint256 indexed issuerId, address indexed owner);

    /// @notice Followed by `PolicyTermsSet`.
    event PolicyCreated(uint256 indexed policyId, address indexed owner);
    /// @notice Followed by `PolicyEpochBumped`.
    event PolicyTermsSet(uint256 indexed policyId, Terms terms);
    event PolicyEpochBumped(uint256 indexed policyId, uint64 epoch, uint32 keyVersion);
    event PolicyTransferStarted(uint256 indexed policyId, address indexed pendingOwner);
    /// @notice Also clears the pending owner.
    event PolicyTransferred(uint256 indexed policyId, address indexed owner);

    /// @notice Creates the wallet's pass or replaces it whole, and raises the wallet's nonce. Any pass that had to make
    /// way has been logged as `PassEnded` before.
    /// @param ciphertext The ephemeral point and the masked serial, for the panel that the policy has in this epoch.
    event Enrolled(
        uint256 indexed policyId,
        address indexed account,
        bytes32 indexed statementId,
        uint256 nullifier,
        bool ageProved,
        bool countryProved,
        uint64 provedAt,
        uint64 expiresAt,
        uint64 policyEpoch,
        uint64 registryEpoch,
        uint256[3] ciphertext
    );
    /// @notice The wallet has no pass any more. `Burned` also raises its nonce.
    event PassEnded(uint256 indexed policyId, address indexed account, uint256 indexed nullifier, EndCause cause);
    event PassRevoked(uint256 indexed policyId, uint256 indexed nullifier);
    event PassReinstated(uint256 indexed policyId, uint256 indexed nullifier);
    /// @param policyEpoch `Granted` counts only while this is the policy's epoch.
    event OverrideSet(
        uint256 indexed policyId, uint256 indexed nullifier, Flag flag, Override value, uint64 policyEpoch
    );
    /// @param nonce The wallet's nonce from now on.
    event ConsentCancelled(address indexed account, uint256 nonce);

    error UnsuitableCircuit(bytes32 circuitId);
    error NotPendingOwner(address caller);
    error NotOfPrimeOrder(uint256[2] point);

    error UnknownIssuer(uint256 issuerId);
    error NotIssuerOwner(uint256 issuerId, address caller);
    error KeyAlreadyUsed(uint256[2] key);
    error WrongPreviousRoot(uint256 given, uint256 current);
    error InvalidRoot(uint256 root);
    error InvalidSerial(uint128 serial);

    error UnknownPolicy(uint256 policyId);
    error NotPolicyOwner(uint256 policyId, address caller);
    error ZeroLifetime();
    error UnknownCountries(uint256 word, uint256 bits);
    error NoCountryAllowed();
    error PanelNotApproved(uint256 issuerId, uint256[2] panel);

    /// @notice A public input is not what the policy, its issuer or the caller makes it.
    error WrongInput(uint256 index, uint256 found, uint256 expected);
    error InvalidInput(uint256 index, uint256 found);
    error InvalidNullifier(uint256 nullifier);
    /// @notice The issuer never had this root, or replaced it 15 minutes ago or more.
    error RootNotAccepted(uint256 root);
    error ProofFromFuture(uint256 provedAt, uint256 blockTime);
    error ProofTooOld(uint256 provedAt, uint256 blockTime);
    error ProofNotNewer(uint256 provedAt, uint256 lastProvedAt);
    error AlreadyExpired(uint256 expiresAt);
    error ExpiryTooLate(uint256 expiresAt, uint256 latest);
    error NullifierRevoked(uint256 policyId, uint256 nullifier);
    error NullifierNotRevoked(uint256 policyId, uint256 nullifier);
    error ConsentExpired(uint256 deadline);
    error InvalidConsent(address account);

    error NoPass(uint256 policyId, address account);
    error NotThePassStatement(bytes32 statementId);
    error NotStruck(bytes32 statementId);
    error SoulBound();

    // ---- What a dapp reads ----

    /// @notice Whether the wallet has a live pass on which both flags hold. A pass is live while it is not revoked,
    /// `block.timestamp < expiresAt`, and neither the policy's epoch nor the registry's has risen. A flag holds if the
    /// policy's owner granted it, or if it was proved and not denied. An unknown policy is a no.
    function isEligible(uint256 policyId, address account) external view returns (bool);

    /// @notice Whether the wallet has a live pass on which the age flag holds.
    function isOfAge(uint256 policyId, address account) external view returns (bool);

    /// @notice Whether the wallet has a live pass on which the country flag holds.
    function isInCountry(uint256 policyId, address account) external view returns (bool);

    /// @notice What identifies the holder under this policy, whichever wallet it uses; zero if the wallet has no pass.
    /// @dev Key on it whatever is given once a person. It is no verdict: an expired or revoked pass has one too.
    function nullifierOf(uint256 policyId, address account) external view returns (uint256);

    function passOf(uint256 policyId, address account) external view returns (Pass memory);

    function standingOf(uint256 policyId, uint256 nullifier) external view returns (Standing memory);

    function registry() external view returns (IProofRegistry);

    function circuitId() external view returns (bytes32);

    // ---- Holders ----

    function proofRequest(uint256 policyId, address account) external view returns (ProofRequest memory);

    /// @notice Enrols, renews or moves the pass of the caller, which must be the wallet that the inputs name.
    /// @dev The registry is asked last. So a simulation that fails with `NotVerified` (or, for a `provedOnly` policy,
    /// `NotProved`) shows that all else is in order, before anyone pays to record the statement.
    function enroll(uint256 policyId, uint256[20] calldata inputs) external;

    /// @notice `enroll`, sent by anyone for the wallet that the inputs name.
    /// @param deadline The last second at which the consent is good.
    /// @param signature Of `hashConsent` with the wallet's current nonce: by its key (65 bytes), or by ERC-1271.
    function enrollFor(uint256 policyId, uint256[20] calldata inputs, uint256 deadline, bytes calldata signature)
        external;

    /// @notice Ends the caller's pass. A ban, the overrides and the last `provedAt` stay with the nullifier.
    function burn(uint256 policyId) external;

    /// @notice Voids whatever consent the caller has signed with its current nonce.
    function cancelConsent() external;

    /// @notice Rises with each enrolment, burn and cancellation of the wallet, so that an old consent undoes none.
    function nonces(address account) external view returns (uint256);

    /// @notice The digest, in the EIP-712 domain {name "Eligibility", version "1", chainId, verifyingContract}, of
    ///     Consent(uint256 policyId,address account,bytes32 statementId,uint256 nonce,uint256 deadline)
    function hashConsent(uint256 policyId, address account, bytes32 statementId, uint256 nonce, uint256 deadline)
        external
        view
        returns (bytes32);

    /// @notice Ends a pass that rests on a struck statement. Open to anyone.
    /// @param statementId That of the pass's latest `Enrolled`.
    function endStruckPass(uint256 policyId, address account, bytes32 statementId) external;

    // ---- Policies ----

    /// @notice Creates a policy that the caller owns. Open to anyone.
    function createPolicy(Terms calldata terms) external returns (uint256 policyId);

    /// @notice Replaces the terms and raises the epoch, which ends every pass. Owner only.
    function setTerms(uint256 policyId, Terms calldata terms) external;

    /// @notice Ends every pass of the policy. Owner only, but open to anyone if the issuer has replaced its key since
    /// the epoch began.
    function bumpEpoch(uint256 policyId) external;

    /// @notice Stops the nullifier's pass, if any, and bars it from enrolling until reinstated. Owner only.
    function revoke(uint256 policyId, uint256 nullifier) external;

    /// @notice Lifts a ban. A pass that is otherwise live counts again. Owner only.
    function reinstate(uint256 policyId, uint256 nullifier) external;

    /// @notice Puts the owner's word over a flag, on whichever pass the nullifier has or gets. Owner only.
    /// @dev It makes no pass, and revives none.
    function setOverride(uint256 policyId, uint256 nullifier, Flag flag, Override value) external;

    /// @notice Offers the policy to `newOwner`; zero withdraws the offer. Owner only.
    function transferPolicy(uint256 policyId, address newOwner) external;

    function acceptPolicy(uint256 policyId) external;

    function policyOf(uint256 policyId) external view returns (Policy memory);

    function policyCount() external view returns (uint256);

    // ---- Issuers ----

    /// @notice Registers an issuer that the caller owns, with an empty revocation list. Open to anyone.
    /// @dev Nothing shows that the caller holds the key: learn an issuer's id from the issuer, not by its key.
    function registerIssuer(uint256[2] calldata key, CountryKind countryKind) external returns (uint256 issuerId);

    /// @notice From now on, and for good, nothing enrols under the old key. Owner only.
    /// @dev Passes already made run on until their policy's epoch is raised, which anyone can now do.
    function replaceIssuerKey(uint256 issuerId, uint256[2] calldata key) external;

    /// @notice Adds serials to the issuer's list. `previousRoot` is accepted for 15 minutes more. Owner only.
    /// @dev The contract does not compute roots; clients do, from the logs. With no serials, it corrects a wrong root.
    /// @param previousRoot The current root, so that of two lists made at once the second cannot drop the first.
    function revokeSerials(uint256 issuerId, uint256 previousRoot, uint256 root, uint128[] calldata serials) external;

    /// @notice Lets policies name a panel, or stops that and all enrolment under those that do. Owner only.
    function setPanelApproval(uint256 issuerId, uint256[2] calldata panel, bool approved) external;

    /// @notice Offers the issuer to `newOwner`; zero withdraws the offer. Owner only.
    function transferIssuer(uint256 issuerId, address newOwner) external;

    function acceptIssuer(uint256 issuerId) external;

    function issuerOf(uint256 issuerId) external view returns (Issuer memory);

    function issuerCount() external view returns (uint256);

    function isRootAccepted(uint256 issuerId, uint256 root) external view returns (bool);

    function isPanelApproved(uint256 issuerId, uint256[2] calldata panel) external view returns (bool);
}
