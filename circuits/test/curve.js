// Baby Jubjub from its equations, to share no code with the circuit or with the Rust prover.

export const FIELD = 21888242871839275222246405745257275088548364400416034343698204186575808495617n;
export const ORDER = 2736030358979909402780800718157159386076813972158567259200215660948447373041n;
export const IDENTITY = [0n, 1n];
export const BASE = [
  5299619240641551281634865583518297030282874472190772894086521144482721001553n,
  16950150798460657717958625567821834550301663161624707787222815936182638968203n,
];

const A = 168700n;
const D = 168696n;

export const reduce = (value) => ((value % FIELD) + FIELD) % FIELD;

function inverse(value) {
  let [remainder, next, factor, nextFactor] = [FIELD, reduce(value), 0n, 1n];
  while (next !== 0n) {
    const quotient = remainder / next;
    [remainder, next] = [next, remainder - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return factor;
}

function add([x1, y1], [x2, y2]) {
  const cross = D * x1 * x2 * y1 * y2;
  return [
    reduce((x1 * y2 + y1 * x2) * inverse(1n + cross)),
    reduce((y1 * y2 - A * x1 * x2) * inverse(1n - cross)),
  ];
}

export function multiply(point, scalar) {
  let sum = IDENTITY;
  for (const bit of scalar.toString(2)) {
    sum = add(sum, sum);
    if (bit === "1") sum = add(sum, point);
  }
  return sum;
}
