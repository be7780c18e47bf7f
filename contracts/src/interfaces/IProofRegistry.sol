// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

// The one proof system that the registry can check itself. Like every `system`, it is ASCII padded on the right.
bytes32 constant GROTH16_BN254 = "groth16-bn254";

// The routes that a committee signs for.
uint8 constant ROUTE_STORED = 0;
uint8 constant ROUTE_ROOTED = 1;

/// @title The registry of verified statements
/// @notice Records that a circuit accepts some public inputs, on a committee's word or by checking the proof.
/// @dev Identifiers:
///     circuitId   = keccak256(abi.encode(system, keyHash))
///     inputsHash  = keccak256(abi.encodePacked(inputs))
///     statementId = keccak256(abi.encode(circuitId, inputsHash))
///     batchId     = keccak256(abi.encode(epoch, route, root))
///     challengeId = keccak256(abi.encode(batchId, statementId))
///
/// Every batch, stored or rooted, has a Merkle root. Its leaves are `keccak256(statementId)`, in the batch's order.
/// Each level pairs neighbours from the left and hashes the smaller first; an odd last node moves up unchanged. A
/// leaf hashes 32 bytes and an inner node 64, so neither can pass for the other.
///
/// Points are EVM words: G1 is `x, y`, and G2 is `x.c1, x.c0, y.c1, y.c0`. A proof is `A, B, C`.
///
/// Assumptions: the chain has the BN254 precompiles; nobody can keep a transaction out of it for a whole challenge or
/// answer period; and a circuit is as sound as its author made it, for the registry judges proofs and not circuits.
///
/// All state can be rebuilt from the events, which include those of OpenZeppelin's `Ownable2Step`.
interface IProofRegistry {
    /// @notice Fixed at deployment. Times are in seconds, and amounts in wei.
    struct Terms {
        /// How long a new member or a lower threshold waits.
        uint32 committeeDelay;
        /// How long after its posting a batch can be challenged.
        uint32 challengePeriod;
        /// How long a challenge waits for a proof.
        uint32 answerPeriod;
        /// How long a former member's stake stays at risk. Longer than the two periods above together.
        uint32 unbondingPeriod;
        /// What each member stakes.
        uint96 stake;
        /// The bond for a circuit with no inputs: see `bondFor`.
        uint96 bond;
    }

    /// @notice The statements of one circuit in a batch.
    struct Group {
        bytes32 circuitId;
        bytes32[] inputsHashes;
    }

    /// @notice What members sign, in the EIP-712 domain {name "ProofRegistry", version "1", chainId, verifyingContract}:
    ///     Batch(uint64 epoch,uint64 committee,uint8 route,address sender,Group[] groups)
    ///     Group(bytes32 circuitId,bytes32[] inputsHashes)
    /// @dev It has no deadline. A signer must keep its proofs for as long as it can be posted, and then challenged.
    struct Batch {
        uint64 epoch;
        uint64 committee;
        uint8 route;
        /// The only account that may post it, so that nobody can front-run the sender with its own calldata.
        address sender;
        Group[] groups;
    }

    /// @notice Shows that a batch carried a statement. All of it follows from the batch's `BatchPosted`.
    struct Evidence {
        uint64 epoch;
        uint8 route;
        bytes32 circuitId;
        bytes32 inputsHash;
        bytes32[] path;
        address[] signers;
    }

    struct Circuit {
        bool registered;
        bool retired;
        /// Zero unless the system is groth16-bn254.
        uint16 inputCount;
        /// The contract whose code is the key. Zero if the registry cannot check the circuit's proofs.
        address keyStore;
    }

    /// @notice Epochs start at 1, so in each number zero means never.
    struct Statement {
        uint64 storedEpoch;
        uint64 provedEpoch;
        /// When the registry first checked a proof of it. This outlives epochs, and bars challenges.
        uint48 firstProvedAt;
        bool struck;
    }

    struct Member {
        bool active;
        /// A slashed key can never join again.
        bool slashed;
        /// When a proposed member may join; zero if it is not proposed.
        uint48 joinableAt;
        /// When a former member may release its stake; zero while it is active.
        uint48 releasableAt;
        /// Unsettled challenges against batches that it signed.
        uint32 openChallenges;
        uint96 stake;
    }

    enum ChallengeStatus {
        None,
        Open,
        Dismissed,
        Upheld
    }

    struct Challenge {
        ChallengeStatus status;
        /// The last second at which a proof answers it.
        uint48 deadline;
        address challenger;
        /// The epoch of the challenged batch.
        uint64 epoch;
        uint128 bond;
        bytes32 statementId;
        address[] signers;
    }

    event TermsSet(Terms terms);
    /// @notice Also logged at deployment, for epoch 1.
    event EpochBumped(uint64 epoch);

    /// @param key The whole key if the system is groth16-bn254, and otherwise empty.
    event CircuitRegistered(bytes32 indexed circuitId, bytes32 system, bytes32 keyHash, uint256[] key);
    event CircuitRetired(bytes32 indexed circuitId);

    event MemberProposed(address indexed member, uint48 joinableAt);
    event MemberProposalCancelled(address indexed member);
    /// @param stake The member's whole stake from now on.
    event MemberJoined(address indexed member, uint64 committee, uint256 stake);
    /// @notice The member resigned, was dropped or was ejected.
    event MemberRemoved(address indexed member, uint64 committee, uint48 releasableAt);
    /// @notice Replaces any earlier proposal.
    event ThresholdProposed(uint32 threshold, uint48 applicableAt);
    /// @notice Also cancels any proposed threshold.
    event ThresholdSet(uint32 threshold, uint64 committee);
    event StakeReleased(address indexed member, uint256 amount);
    /// @notice The member loses its whole stake, and any proposal that it join again.
    event MemberSlashed(address indexed member, bytes32 indexed challengeId, uint256 amount);

    /// @notice On the stored route, each statement's `storedEpoch` becomes `epoch`. The last one of a circuit for
    /// which that is a change becomes the circuit's `get_pub_input`.
    event BatchPosted(
        bytes32 indexed batchId,
        uint64 epoch,
        uint64 committee,
        uint8 route,
        bytes32 root,
        uint48 postedAt,
        address[] signers,
        Group[] groups
    );
    /// @notice The statement's `provedEpoch` becomes `epoch`.
    event StatementProved(bytes32 indexed circuitId, bytes32 indexed inputsHash, uint64 epoch);
    event StatementStruck(bytes32 indexed statementId);
    event StrikeLifted(bytes32 indexed statementId);

    event ChallengeOpened(
        bytes32 indexed challengeId,
        bytes32 indexed batchId,
        bytes32 indexed statementId,
        bytes32 circuitId,
        bytes32 inputsHash,
        address challenger,
        uint256 bond,
        uint48 deadline
    );
    /// @notice The statement was proved in time, and the challenger lost the bond.
    /// @param answerer Zero if the proof came by another call than this challenge's `answer`.
    event ChallengeDismissed(
        bytes32 indexed challengeId, bytes32 indexed statementId, address answerer, uint256 reward
    );
    /// @param reward What the challenger gets besides its bond.
    event ChallengeUpheld(bytes32 indexed challengeId, bytes32 indexed statementId, uint256 reward);

    event Credited(address indexed account, uint256 amount);
    event Withdrawn(address indexed account, address to, uint256 amount);
    event Burnt(uint256 amount);

    error ZeroPeriodOrBond();
    error UnbondingTooShort(uint256 unbondingPeriod, uint256 mustExceed);
    error WrongPayment(uint256 sent, uint256 expected);
    error TooEarly(uint48 allowedAt);
    error TooLate(uint48 deadline);
    error ZeroAddress();

    error WholeKeyRequired();
    error InvalidKeyLength(uint256 words);
    error TooManyInputs(uint256 count, uint256 limit);
    /// @param word Where the point starts in the key.
    error InvalidKeyPoint(uint256 word);
    error KeyPointAtInfinity(uint256 word);
    error GammaEqualsDelta();
    error BetaEqualsGammaOrDelta();
    error KeyNotStored();
    error UnknownCircuit(bytes32 circuitId);
    error RetiredCircuit(bytes32 circuitId);
    error UncheckableCircuit(bytes32 circuitId);

    error NotMember(address account);
    error AlreadyMember(address account);
    error NotProposed(address account);
    error SlashedMember(address account);
    error TooManyMembers(uint256 limit);
    error InvalidThreshold(uint256 threshold, uint256 memberCount);
    error NoThresholdProposed();
    error NoStake(address account);
    error ChallengesOpen(uint256 count);

    error WrongEpoch(uint64 signed, uint64 current);
    error WrongCommittee(uint64 signed, uint64 current);
    error WrongSender(address sender, address expected);
    error UnknownRoute(uint8 route);
    error EmptyBatch();
    error BatchAlreadyPosted(bytes32 batchId);
    error TooFewSignatures(uint256 count, uint256 threshold);
    error SignersNotAscending(address signer);

    error WrongInputCount(uint256 count, uint256 expected);
    error InputOutOfRange(uint256 index);
    error WrongProofCount(uint256 count, uint256 expected);
    error InvalidProof();

    error UnknownBatch(bytes32 batchId);
    error WrongSigners(bytes32 batchId);
    error AlreadyProved(bytes32 statementId);
    error AlreadyChallenged(bytes32 challengeId);
    error ChallengeNotOpen(bytes32 challengeId);
    error WrongStatement(bytes32 statementId, bytes32 expected);

    error NothingToWithdraw(address account);
    error PaymentRefused(address to);

    // ---- What a dapp reads ----

    /// @notice Whether the statement was stored or proved in this epoch, and is not struck.
    /// @dev A statement is public and anyone can reuse it: bind the caller and a nullifier in its inputs.
    function isVerified(bytes32 circuitId, bytes32 inputsHash) external view returns (bool);

    /// @notice Whether the registry itself checked a proof of the statement in this epoch.
    function isProved(bytes32 circuitId, bytes32 inputsHash) external view returns (bool);

    /// @notice Whether a rooted batch of this epoch carries the statement, and it is not struck.
    function isIncluded(bytes32 circuitId, bytes32 inputsHash, bytes32[] calldata path) external view returns (bool);

    /// @notice The circuit's last newly stored `inputsHash`; zero if that is void or struck.
    /// @dev For dapps written against Quantum. It suits only a circuit with one submitter and one statement in flight.
    function get_pub_input(bytes32 circuitId) external view returns (bytes32);

    /// @notice Whether the statement lost a challenge, in any epoch, and has not been proved since.
    function isStruck(bytes32 statementId) external view returns (bool);

    function statementOf(bytes32 statementId) external view returns (Statement memory);

    function terms() external view returns (Terms memory);

    function epoch() external view returns (uint64);

    /// @notice Voids every statement recorded so far. Strikes and challenges stand. Owner only.
    function bumpEpoch() external;

    // ---- Circuits ----

    /// @notice Registers a circuit of any system but groth16-bn254. Open to anyone, repeatable, and grants no rights.
    function registerCircuit(bytes32 system, bytes32 keyHash) external returns (bytes32 circuitId);

    /// @notice Registers a groth16-bn254 circuit of up to 256 inputs. Open to anyone, repeatable, and grants no rights.
    /// @param key `alpha, beta, gamma, delta, IC[0], IC[1], ...`; `keyHash` is the keccak of these words.
    function registerGroth16(uint256[] calldata key) external returns (bytes32 circuitId);

    /// @notice Stops new posts for the circuit, by every route and for good. Owner only.
    function retireCircuit(bytes32 circuitId) external;

    function circuitOf(bytes32 circuitId) external view returns (Circuit memory);

    /// @notice The key of a groth16-bn254 circuit, as it was registered.
    function keyOf(bytes32 circuitId) external view returns (uint256[] memory);

    // ---- The stored and rooted routes ----

    /// @notice Records a signed batch. The same statements can be posted by one route only once in an epoch.
    /// @param signatures At least `threshold` of 65 bytes (`r, s, v`; low `s`), in ascending order of signer.
    function postBatch(Batch calldata batch, bytes[] calldata signatures) external returns (bytes32 batchId);

    /// @notice The EIP-712 digest that members sign.
    function hashBatch(Batch calldata batch) external view returns (bytes32);

    /// @return postedAt Zero if there is no such batch.
    /// @return signersHash The first 26 bytes of `keccak256(abi.encodePacked(signers))`.
    function batchOf(bytes32 batchId) external view returns (uint48 postedAt, bytes26 signersHash);

    // ---- The proved route ----

    /// @notice Checks a proof, records its statement and lifts any strike. Open to anyone.
    /// @dev For a retired circuit it takes only a struck statement, and only lifts the strike.
    function prove(bytes32 circuitId, uint256[8] calldata proof, uint256[] calldata inputs) external;

    /// @notice `prove` for several proofs of one circuit, in one pairing call. One false proof fails them all.
    function proveBatch(bytes32 circuitId, uint256[8][] calldata proofs, uint256[][] calldata inputs) external;

    // ---- The committee ----

    /// @notice Lets `member` call `join` once the delay has passed. Owner only.
    function proposeMember(address member) external;

    /// @notice Takes the seat proposed for the caller. The value must bring its stake to exactly `terms().stake`.
    function join() external payable;

    /// @notice Removes a member at once, or cancels a proposal. The threshold stays as it is. Owner only.
    function dropMember(address member) external;

    /// @notice Removes the caller from the committee, and starts its unbonding.
    function resign() external;

    /// @notice Credits a former member with its stake, after unbonding and once its challenges are settled.
    function releaseStake() external;

    /// @notice Proposes a lower threshold, or sets any other at once, which cancels such a proposal. Owner only.
    function setThreshold(uint32 newThreshold) external;

    /// @notice Applies the proposed threshold once the delay has passed. Open to anyone.
    function applyThreshold() external;

    /// @notice The committee's number. It rises with every change of members or threshold, voiding unposted signatures.
    function committee() external view returns (uint64);

    /// @notice It can exceed the number of members, and then no batch can be posted.
    function threshold() external view returns (uint32);

    /// @notice Zeros if there is no proposal.
    function proposedThreshold() external view returns (uint32 value, uint48 applicableAt);

    /// @notice The active members, in no particular order. There are at most 32.
    function members() external view returns (address[] memory);

    /// @notice All that a sender needs to assemble a batch, in one call.
    function quorum()
        external
        view
        returns (uint64 currentEpoch, uint64 currentCommittee, uint32 currentThreshold, address[] memory currentMembers);

    function memberOf(address account) external view returns (Member memory);

    // ---- Challenges ----

    /// @notice Demands a proof of one statement of one batch. The value must be exactly `bondFor(circuitId)`.
    /// @dev Each batch that carries a statement can be challenged once, also after a strike, retirement or new epoch.
    function challenge(Evidence calldata evidence) external payable returns (bytes32 challengeId);

    /// @notice Dismisses a challenge with a proof. The caller earns about its gas, up to half of the bond, and the rest
    /// is burnt. The statement becomes proved, unless its circuit is retired or the batch's epoch has ended.
    function answer(bytes32 challengeId, bytes32 circuitId, uint256[8] calldata proof, uint256[] calldata inputs)
        external;

    /// @notice Settles a challenge that `answer` did not. Open to anyone. If the statement was proved by the deadline,
    /// the bond is burnt. Otherwise, after the deadline, the signers are slashed and ejected, the challenger gets its
    /// bond and half of their stakes, the other half is burnt, and the statement is struck unless proved since.
    function resolve(bytes32 challengeId) external;

    /// @notice `bond * (40 + inputs) / 40`, which grows as the gas of an answer does.
    function bondFor(bytes32 circuitId) external view returns (uint256);

    function challengeOf(bytes32 challengeId) external view returns (Challenge memory);

    // ---- Payments ----

    /// @notice Sends the caller's whole credit to `to`.
    function withdraw(address payable to) external;

    function creditOf(address account) external view returns (uint256);

    /// @notice The wei burnt so far. They stay in the contract, where no function can reach them.
    function burnt() external view returns (uint256);
}
