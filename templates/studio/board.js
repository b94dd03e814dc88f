// The drawing, with the user's marks on top of it.

import { find, onNewKey, parseSvg, shape } from "./dom.js";
import { OUTSIDE, TILES, cellAt, cellsOf, squareOf } from "./grid.js";
import { answer, live, now, watch } from "./store.js";
import { sizeOf } from "./work.js";

/** @typedef {import("./grid.js").Square} Square */

/** The side of a square, in the units of the server's picture. */
const PITCH = 100;
/** Room for the board's rim and its shadow. */
const MARGIN = 44;

const canvas = find("#canvas", SVGSVGElement);

export function startBoard() {
  const [ifNewPicture, ifNewMarks] = [onNewKey(), onNewKey()];
  watch(() => {
    const { work, found } = now();
    const best = live.progress?.design;
    const [design, svg] = best ? [best, live.progress?.svg] : [found?.design, live.drawing?.svg];
    const sizes = [sizeOf(work), design ?? sizeOf(work)];
    const width = PITCH * Math.max(...sizes.map((size) => size.cols)) + 2 * MARGIN;
    const height = PITCH * Math.max(...sizes.map((size) => size.rows)) + 2 * MARGIN;
    canvas.setAttribute("viewBox", `${-MARGIN} ${-MARGIN} ${width} ${height}`);
    find("#board").classList.toggle("stale", !best && !answer());
    if (design && svg) ifNewPicture(svg, () => lay(svg, design.grid));
    ifNewMarks(work, () => find("#marks-layer", SVGGElement).replaceChildren(...marks(work)));
  });
}

/**
 * The picture is cropped to the squares that hold tiles, and centred on them.
 * @param {string} svg
 * @param {string[]} grid
 */
function lay(svg, grid) {
  const picture = parseSvg(svg);
  const tiles = cellsOf(grid).filter(({ cell }) => cell !== OUTSIDE);
  const middle = (/** @type {number[]} */ places) =>
    (PITCH * (Math.min(...places) - 1 + Math.max(...places))) / 2;
  const { width, height } = picture.viewBox.baseVal;
  const x = middle(tiles.map((tile) => tile.col)) - width / 2;
  const y = middle(tiles.map((tile) => tile.row)) - height / 2;
  for (const [name, value] of Object.entries({ x, y, width, height })) {
    picture.setAttribute(name, String(value));
  }
  find("#picture-layer", SVGGElement).replaceChildren(picture);
}

/** @param {Square} square */
export const moveTo = ({ row, col }) => `translate(${PITCH * (col - 1)} ${PITCH * (row - 1)})`;

/** @param {import("./work.js").Work} work */
function marks(work) {
  const { rows, cols } = sizeOf(work);
  const frame = { x: 7, y: 7, width: 86, height: 86, rx: 12 };
  /** @type {[Square, SVGElement[]][]} */
  const drawn = Object.entries(work.marks).map(([at, cell]) => {
    if (cell === OUTSIDE) return [squareOf(at), [shape("rect", { class: "gone", ...frame })]];
    if (!(cell in TILES)) return [squareOf(at), []];
    const groove = shape("path", { class: "groove", d: TILES[cell].groove });
    return [squareOf(at), [shape("rect", { class: "pinned", ...frame }), groove]];
  });
  for (const [key, letter] of Object.entries({ start: "S", end: "E" })) {
    const badge = [
      shape("circle", { cx: 14, cy: 14, r: 20 }),
      shape("text", { x: 14, y: 14 }, letter),
    ];
    if (key in work.problem) drawn.push([squareOf(work.problem[key]), badge]);
  }
  return drawn
    .filter(([{ row, col }]) => row <= rows && col <= cols)
    .map(([square, parts]) => shape("g", { transform: moveTo(square) }, ...parts));
}

/**
 * The square under the pointer, which may be off the board.
 * @param {MouseEvent} event
 * @returns {Square}
 */
export function squareUnder({ clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(canvas.getScreenCTM()?.inverse());
  return { row: Math.floor(y / PITCH) + 1, col: Math.floor(x / PITCH) + 1 };
}

/**
 * The character of the tile that the user sees on a square.
 * @param {Square} square
 */
export const tileSeenAt = (square) =>
  cellAt((live.progress?.design ?? now().found?.design)?.grid, square);
