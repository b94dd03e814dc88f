// What each tool does to a square.

import { tileSeenAt } from "./board.js";
import { FREE, OUTSIDE, TILES, cellAt, endsOf, spell, squareOf } from "./grid.js";
import { answer, change, changeProblem, now } from "./store.js";
import { itemsOf, knownProblemOf, questionOf, sizeOf, traceOf } from "./work.js";

/**
 * @typedef {import("./grid.js").Square} Square
 * @typedef {import("./work.js").Work} Work
 */

/**
 * What the picture, or the plain board, has on a square.
 * @param {Square} square
 */
const unmarked = (square) => cellAt(traceOf(now().work)?.outline, square) ?? FREE;

/** @param {Square} square */
export const markAt = (square) => now().work.marks[spell(square)] ?? unmarked(square);

/**
 * Using a tool twice takes back what it did.
 * @param {string} tool `pin`, `start`, `end`, or the character to put there
 * @param {Square} square
 */
export function use(tool, square) {
  const mark = markAt(square);
  if (tool === "start" || tool === "end") return moveEnd(tool, square);
  if (tool !== "pin") return put(mark === tool ? FREE : tool, square);
  const seen = tileSeenAt(square) ?? FREE;
  put(mark === FREE && seen in TILES ? seen : FREE, square);
}

/**
 * @param {string} cell
 * @param {Square} square
 */
export function put(cell, square) {
  const { work } = now();
  if (markAt(square) === cell) return;
  const marks = { ...work.marks };
  // The solver mirrors a pin by itself, but the shape has to be symmetric as it is given.
  const changesShape = cell === OUTSIDE || markAt(square) === OUTSIDE;
  for (const image of changesShape ? imagesOf(square, work) : [square]) {
    const own = spell(image) === spell(square) || cell === OUTSIDE ? cell : FREE;
    if (own === unmarked(image)) delete marks[spell(image)];
    else marks[spell(image)] = own;
  }
  change({ marks }, keptWith({ ...work, marks }, cell, square));
}

/**
 * A design that has the pinned tile already stays, so that several of its tiles can be pinned.
 * @param {Work} work with the new mark
 * @param {string} cell
 * @param {Square} square
 */
function keptWith(work, cell, square) {
  const found = answer();
  const isKept = found && markAt(square) === FREE && cellAt(found.design.grid, square) === cell;
  if (!isKept || (work.picture && !traceOf(work))) return now().found;
  return { ...found, question: questionOf(work), problem: knownProblemOf(work), place: 0 };
}

/**
 * The square, and those that the forced symmetries carry it to.
 * @param {Square} square
 * @param {Work} work
 */
function imagesOf(square, work) {
  const { rows, cols } = sizeOf(work);
  /** @type {Record<string, (square: Square) => Square>} */
  const moves = {
    horizontal: ({ row, col }) => ({ row: rows + 1 - row, col }),
    vertical: ({ row, col }) => ({ row, col: cols + 1 - col }),
    "half-turn": ({ row, col }) => ({ row: rows + 1 - row, col: cols + 1 - col }),
    "quarter-turn": ({ row, col }) => (rows === cols ? { row: col, col: cols + 1 - row } : square),
  };
  const images = new Set([spell(square)]);
  for (const image of images) {
    for (const name of itemsOf(work.problem.symmetry))
      images.add(spell(moves[name](squareOf(image))));
  }
  return [...images].map(squareOf);
}

/**
 * The ends that the user chose, or else the squares that the solver did.
 * @returns {Record<string, string>}
 */
export function presentEnds() {
  const { work, found } = now();
  if ("start" in work.problem) return { start: work.problem.start, end: work.problem.end ?? "" };
  const ends = Object.entries(endsOf(found?.design.grid ?? []));
  return Object.fromEntries(ends.map(([key, end]) => [key, spell(squareOf(end))]));
}

/**
 * @param {"start" | "end"} key
 * @param {Square} square
 */
function moveEnd(key, square) {
  const { work } = now();
  const { rows, cols } = sizeOf(work);
  // With no labyrinth yet, the other end goes on the square that a half-turn would give.
  const opposite = spell({ row: rows + 1 - square.row, col: cols + 1 - square.col });
  const ends = { start: opposite, end: opposite, ...presentEnds(), [key]: spell(square) };
  const marks = Object.entries(work.marks).filter(
    ([at, cell]) => at !== ends[key] || cell === FREE,
  );
  changeProblem({ ...ends, labyrinth: "" }, { marks: Object.fromEntries(marks) });
}
