pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/comparators.circom";

// circomlib's comparators assume that their inputs fit in `bits` bits, and take p - 1 for a small
// number. These two check that first, and are the only way this circuit compares anything.

// 1 if a <= b, else 0.
template AtMost(bits) {
    signal input a;
    signal input b;
    signal output holds;

    _ <== Num2Bits(bits)(a);
    _ <== Num2Bits(bits)(b);
    holds <== LessEqThan(bits)([a, b]);
}

// Requires low < value < high.
template StrictlyBetween(bits) {
    signal input low;
    signal input value;
    signal input high;

    _ <== Num2Bits(bits)(low);
    _ <== Num2Bits(bits)(value);
    _ <== Num2Bits(bits)(high);
    signal above <== LessThan(bits)([low, value]);
    signal below <== LessThan(bits)([value, high]);
    above === 1;
    below === 1;
}
