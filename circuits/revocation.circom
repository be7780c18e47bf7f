pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/poseidon.circom";
include "circomlib/circuits/switcher.circom";
include "order.circom";

// Requires that `serial` lies inside a gap between two neighbouring revoked serials. The tree's
// leaves are the hashes of all such gaps. Unused leaves are zero, which nobody can open as a gap.
template NotRevoked(depth) {
    signal input serial;
    signal input root;
    signal input low;
    signal input high;
    signal input index;
    signal input siblings[depth];

    // Strictly, because the ends of a gap are themselves revoked.
    StrictlyBetween(128)(low, serial, high);

    // Each turn must be a bit: with any other value a switcher outputs a pair of the prover's choice.
    signal isRight[depth] <== Num2Bits(depth)(index);

    // The path has a fixed length, so an inner node cannot pose as a leaf.
    signal nodes[depth + 1];
    signal left[depth];
    signal right[depth];
    nodes[0] <== Poseidon(2)([low, high]);
    for (var level = 0; level < depth; level++) {
        (left[level], right[level]) <== Switcher()(isRight[level], nodes[level], siblings[level]);
        nodes[level + 1] <== Poseidon(2)([left[level], right[level]]);
    }
    root === nodes[depth];
}
