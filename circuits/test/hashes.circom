pragma circom 2.2.0;

include "circomlib/circuits/poseidon.circom";

// Lends circomlib's Poseidon to the tests, at the three widths that the circuit uses.
template Hashes() {
    signal input values[5];
    signal output ofOne <== Poseidon(1)([values[0]]);
    signal output ofTwo <== Poseidon(2)([values[0], values[1]]);
    signal output ofFive <== Poseidon(5)(values);
}

component main = Hashes();
