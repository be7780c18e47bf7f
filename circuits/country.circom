pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/multiplexer.circom";

// 1 if bit `country` of the set is on, else 0. The set has a bit for each of the 676 pairs of
// letters, 226 to a word.
template CountryInSet() {
    var WORD_BITS = 226;

    signal input country;
    signal input words[3];
    signal output isMember;

    // A multiplexer has no witness for a selector out of its range. With both parts bounded in
    // that way, a country splits into a word and a bit in one way only.
    signal word <-- country \ WORD_BITS;
    signal bit <-- country % WORD_BITS;
    country === word * WORD_BITS + bit;

    component pickWord = Multiplexer(1, 3);
    pickWord.sel <== word;
    for (var i = 0; i < 3; i++) {
        pickWord.inp[i][0] <== words[i];
    }

    // 226 bits are fewer than the field has, so the word has one decomposition.
    signal bits[WORD_BITS] <== Num2Bits(WORD_BITS)(pickWord.out[0]);

    component pickBit = Multiplexer(1, WORD_BITS);
    pickBit.sel <== bit;
    for (var i = 0; i < WORD_BITS; i++) {
        pickBit.inp[i][0] <== bits[i];
    }
    isMember <== pickBit.out[0];
}
