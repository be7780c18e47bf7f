// Each ratio that has a target, as a bar from 1× on a logarithmic scale.
import { times } from "./figure.js";

/** @import { Figure } from "./figure.js" */

const [WIDTH, LEFT, RIGHT, TOP, STEP] = [880, 340, 770, 56, 40];
const [INK, FAINT, GRID, MET, MISSED] = ["#1f2328", "#59636e", "#d1d9e0", "#2168b5", "#c2570c"];

/** @param {number} x @param {number} y @param {string} words @param {string} [attributes] @returns {string} */
function text(x, y, words, attributes = "") {
  const escaped = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** @param {Figure[]} all @returns {string} */
export function chart(all) {
  const figures = all.filter(({ least }) => least);
  const powers = figures.flatMap(({ ratio, least }) => [ratio, least]).map(Math.log10);
  const [low, high] = [Math.floor(Math.min(0, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const x = (ratio) => Math.round(LEFT + ((Math.log10(ratio) - low) / (high - low)) * (RIGHT - LEFT));
  const bottom = TOP + figures.length * STEP;
  const title = "Times the baseline's speed. The black mark is the target.";

  const grid = Array.from({ length: high - low + 1 }, (_, index) => 10 ** (low + index)).flatMap((ratio) => [
    `<path d="M${x(ratio)} ${TOP}V${bottom}" stroke="${ratio === 1 ? FAINT : GRID}"/>`,
    text(x(ratio), bottom + 18, `${Number(ratio.toPrecision(1))}×`, `text-anchor="middle" fill="${FAINT}"`),
  ]);
  const bars = figures.flatMap(({ work, baseline, ratio, least, met }, index) => {
    const y = TOP + (index + 0.5) * STEP;
    return [
      text(LEFT - 16, y - 2, work, 'text-anchor="end"'),
      text(LEFT - 16, y + 13, `against ${baseline.name}`, `text-anchor="end" font-size="11" fill="${FAINT}"`),
      `<path d="M${x(1)} ${y}H${x(ratio)}" stroke="${met ? MET : MISSED}" stroke-width="16"/>`,
      `<path d="M${x(least)} ${y - 13}v26" stroke="${INK}" stroke-width="2"/>`,
      text(x(Math.max(1, ratio, least)) + 8, y + 4, `${times(ratio)}${met ? "" : ", missed"}`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" role="img"`,
    `  font-family="system-ui, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(WIDTH / 2, 30, title, 'text-anchor="middle" font-size="15" font-weight="600"'),
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
