/**
 * One line of the table.
 * @typedef {object} Figure
 * @property {string} work
 * @property {string} unit Of `value` and of the baseline's.
 * @property {number} value
 * @property {{name: string, value: number}} [baseline]
 * @property {number} [ratio] How many times better than the baseline: above 1 is faster, or cheaper.
 * @property {number} [least] The target, if it is a ratio.
 * @property {string} [target] The target in words.
 * @property {boolean} [met]
 */

/**
 * @typedef {object} Measured
 * @property {Figure[]} figures
 * @property {Record<string, number>} [facts] What else was measured, some of it for the sizing.
 */

/** @typedef {Measured & {date: string}} Row */
/** @typedef {{machine: string, rows: Record<string, Row>}} Results */
/** @typedef {Pick<Figure, "work" | "unit" | "value" | "baseline" | "least">} Comparison */

/** @param {Comparison} figure @param {number} ratio @returns {Figure} */
function judged(figure, ratio) {
  if (!(ratio > 0 && ratio < Infinity)) throw new Error(`"${figure.work}" has no usable figure`);
  const { least } = figure;
  return { ...figure, ratio, ...(least && { target: `${least}×`, met: ratio >= least }) };
}

/** @param {Comparison} figure More is better. @returns {Figure} */
export function rate(figure) {
  return judged(figure, figure.value / figure.baseline.value);
}

/** @param {Comparison} figure Less is better. @returns {Figure} */
export function cost(figure) {
  return judged(figure, figure.baseline.value / figure.value);
}

/** @param {number} value @returns {string} Whole from 100 up, and otherwise to three digits. */
export function number(value) {
  return value.toLocaleString("en-US", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

/** @param {number} ratio @returns {string} Rounded down, so that a near miss never reads as its target. */
export function times(ratio) {
  const digits = ratio >= 100 ? 0 : ratio >= 10 ? 1 : 2;
  return `${(Math.floor(ratio * 10 ** digits) / 10 ** digits).toFixed(digits)}×`;
}
