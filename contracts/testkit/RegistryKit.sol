// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {ProofRegistry} from "../src/ProofRegistry.sol";
import {Proofmark} from "../src/Proofmark.sol";
import {IProofRegistry, ROUTE_ROOTED, ROUTE_STORED} from "../src/interfaces/IProofRegistry.sol";
import {TrapdoorKey} from "./TrapdoorKey.sol";

/// @dev The few Foundry cheat codes that the kit needs, under a name that clashes with no test library's.
interface KitCheats {
    function addr(uint256 key) external pure returns (address);
    function sign(uint256 key, bytes32 digest) external pure returns (uint8 v, bytes32 r, bytes32 s);
    function deal(address account, uint256 balance) external;
    function warp(uint256 timestamp) external;
    function startPrank(address sender) external;
    function stopPrank() external;
}

/// @title A real registry for Foundry tests, with a committee that signs whatever the test asks
/// @notice Whoever deploys the kit owns the registry. Nothing is mocked, and no storage is written by a cheat code.
contract RegistryKit {
    KitCheats internal constant VM = KitCheats(address(uint160(uint256(keccak256("hevm cheat code")))));

    ProofRegistry public registry;

    uint256 private _memberKey = uint256(keccak256("Proofmark test kit: committee"));
    uint256 private _circuitCount;
    mapping(bytes32 circuitId => uint256) private _seeds;
    mapping(bytes32 batchId => address[]) private _signers;

    error NotAKitCircuit(bytes32 circuitId);

    constructor() {
        address[] memory members = new address[](1);
        members[0] = VM.addr(_memberKey);
        IProofRegistry.Terms memory terms = IProofRegistry.Terms({
            committeeDelay: 0,
            challengePeriod: 7 days,
            answerPeriod: 1,
            unbondingPeriod: 14 days,
            stake: 0,
            bond: 1 gwei
        });
        registry = new ProofRegistry(msg.sender, members, 1, terms);
    }

    /// @notice Registers a stand-in for a circuit, for which the kit can make a valid proof of any inputs.
    function newCircuit(uint256 inputCount) public returns (bytes32 circuitId) {
        uint256 seed = ++_circuitCount;
        circuitId = registry.registerGroth16(TrapdoorKey.key(seed, inputCount));
        _seeds[circuitId] = seed;
    }

    /// @notice Makes `isVerified` true, for any registered circuit.
    function grantStatement(bytes32 circuitId, uint256[] memory inputs) public {
        _post(ROUTE_STORED, circuitId, Proofmark.hashInputs(inputs));
    }

    /// @notice Makes `isIncluded` true with the path returned, for any registered circuit.
    function grantIncluded(bytes32 circuitId, uint256[] memory inputs) public returns (bytes32[] memory path) {
        _post(ROUTE_ROOTED, circuitId, Proofmark.hashInputs(inputs));
        // The one leaf of a batch is its root.
        return new bytes32[](0);
    }

    /// @notice Makes `isProved` true, for a circuit from `newCircuit`.
    function grantProved(bytes32 circuitId, uint256[] memory inputs) public {
        if (_seeds[circuitId] == 0) revert NotAKitCircuit(circuitId);
        registry.prove(circuitId, TrapdoorKey.prove(_seeds[circuitId], inputs), inputs);
    }

    /// @notice Has a statement from `grantStatement` lose a challenge. Moves the clock on by two seconds.
    function strike(bytes32 circuitId, uint256[] memory inputs) public {
        uint256 bond = registry.bondFor(circuitId);
        VM.deal(address(this), bond);
        bytes32 challengeId = registry.challenge{value: bond}(
            IProofRegistry.Evidence({
                epoch: registry.epoch(),
                route: ROUTE_STORED,
                circuitId: circuitId,
                inputsHash: Proofmark.hashInputs(inputs),
                path: new bytes32[](0),
                signers: _signers[_batchId(ROUTE_STORED, circuitId, Proofmark.hashInputs(inputs))]
            })
        );
        VM.warp(registry.challengeOf(challengeId).deadline + 1);
        registry.resolve(challengeId);
        if (registry.members().length == 0) _seatNewMember();
    }

    function _post(uint8 route, bytes32 circuitId, bytes32 inputsHash) private {
        // The registry refuses a repeat, but a test should not have to know what it has granted before.
        if (_signers[_batchId(route, circuitId, inputsHash)].length != 0) return;

        IProofRegistry.Batch memory batch = IProofRegistry.Batch({
            epoch: registry.epoch(),
            committee: registry.committee(),
            route: route,
            sender: address(this),
            groups: new IProofRegistry.Group[](1)
        });
        batch.groups[0] = IProofRegistry.Group({circuitId: circuitId, inputsHashes: new bytes32[](1)});
        batch.groups[0].inputsHashes[0] = inputsHash;

        (uint8 v, bytes32 r, bytes32 s) = VM.sign(_memberKey, registry.hashBatch(batch));
        bytes[] memory signatures = new bytes[](1);
        signatures[0] = abi.encodePacked(r, s, v);
        _signers[registry.postBatch(batch, signatures)].push(VM.addr(_memberKey));
    }

    /// @dev A strike ejects the signer for good.
    function _seatNewMember() private {
        address member = VM.addr(++_memberKey);
        VM.startPrank(registry.owner());
        registry.proposeMember(member);
        VM.stopPrank();
        VM.startPrank(member);
        registry.join();
        VM.stopPrank();
    }

    function _batchId(uint8 route, bytes32 circuitId, bytes32 inputsHash) private view returns (bytes32) {
        bytes32 root = keccak256(abi.encode(Proofmark.statementId(circuitId, inputsHash)));
        return keccak256(abi.encode(registry.epoch(), route, root));
    }
}
