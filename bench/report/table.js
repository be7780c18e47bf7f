import { number, times } from "./figure.js";

/** @import { Figure } from "./figure.js" */

const HEADER = ["Work", "Proofmark", "Baseline", "Ratio", "Target", ""];

/** @param {Figure} figure @returns {string[]} */
function cells({ work, unit, value, baseline, ratio, target = "", met }) {
  const amount = (value) => `${number(value)}${/^[/%]/.test(unit) ? "" : " "}${unit}`;
  const verdict = met === undefined ? "" : met ? "met" : "missed";
  const beside = baseline ? `${amount(baseline.value)}, ${baseline.name}` : "";
  return [work, amount(value), beside, ratio ? times(ratio) : "", target, verdict];
}

/** @param {Figure[]} figures @returns {string} */
export function textTable(figures) {
  const lines = [HEADER, ...figures.map(cells)];
  const widths = HEADER.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const pad = (cell, column) => cell.padEnd(widths[column]);
  return lines.map((line) => line.map(pad).join("  ").trimEnd()).join("\n");
}

/** @param {string[]} header @param {string[][]} lines @returns {string} Without the columns that are empty. */
export function markdown(header, lines) {
  const used = (_, column) => lines.some((line) => line[column] !== "");
  return [header, header.map(() => "---"), ...lines].map((line) => `| ${line.filter(used).join(" | ")} |`).join("\n");
}

/** @param {Figure[]} figures @returns {string} */
export function markdownTable(figures) {
  return markdown(HEADER, figures.map(cells));
}
