// The toolbox, and the pointer and the keyboard on the board.

import { moveTo, squareUnder, tileSeenAt } from "./board.js";
import { all, button, check, element, find, onChecked, shape, write } from "./dom.js";
import { END_SIDES, FREE, OUTSIDE, TILES } from "./grid.js";
import { change, joinSteps, keep, now, watch } from "./store.js";
import { markAt, put, use } from "./tools.js";
import { isLabyrinth, sizeOf } from "./work.js";

/** @typedef {import("./grid.js").Square} Square */

/** @type {Record<string, string>} */
const HINTS = {
  pin: "Pin the tiles that you like, then shuffle the rest. Click again to free one.",
  [OUTSIDE]: "Click or drag to leave squares out. Two neighbours at a time works best.",
  start: "Click the square on which the path starts.",
  end: "Click the square on which the path ends.",
};

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @type {Record<string, string>} */
const TOOL_KEYS = {
  ...Object.fromEntries(Object.entries(TILES).map(([cell, { key }]) => [key, cell])),
  p: "pin",
  x: OUTSIDE,
  s: "start",
  e: "end",
};

const board = find("#board");

/** @type {Square} */
let cursor = { row: 1, col: 1 };

/**
 * What a drag is putting on the squares that it crosses.
 * @type {string | null}
 */
let paint = null;

export function startEditing() {
  find("#leave-out").before(...Object.keys(TILES).map(tileTool));
  onChecked("tool", ([tool]) => keep({ tool }));
  button("#clear").onclick = () => change({ marks: {} });
  board.onkeydown = onKey;
  board.onfocus = () => point(cursor);
  followPointer();
  watch(() => {
    const { work } = now();
    check("tool", [tool()]);
    for (const label of all(".end-tool")) label.hidden = !isLabyrinth(work);
    button("#clear").hidden = Object.keys(work.marks).length === 0;
    board.classList.toggle("painting", tool() === OUTSIDE);
    write(find("#tool-hint"), HINTS[tool()] ?? "Click a square to pin this tile there.");
    if (document.activeElement === board) point(cursor);
  });
}

/** The tool in hand. A loop has no ends to move. */
function tool() {
  const { work, tool } = now();
  return ["start", "end"].includes(tool) && !isLabyrinth(work) ? "pin" : tool;
}

/** @param {string} value */
function tileTool(value) {
  const title = `Pin a ${TILES[value].name}`;
  const frame = shape("rect", { x: 3, y: 3, width: 94, height: 94, rx: 14 });
  const groove = shape("path", { d: TILES[value].groove });
  const icon = shape("svg", { class: "tile", viewBox: "0 0 100 100" }, frame, groove);
  const radio = element("input", { type: "radio", name: "tool", value, ariaLabel: title });
  return element("label", { title }, radio, icon);
}

function followPointer() {
  /** @param {MouseEvent} event */
  const aim = (event) => {
    const square = squareUnder(event);
    const { rows, cols } = sizeOf(now().work);
    const isOn = square.row >= 1 && square.row <= rows && square.col >= 1 && square.col <= cols;
    board.classList.toggle("pointed", isOn);
    if (isOn) point(square);
    return isOn;
  };
  board.onpointerdown = (event) => {
    if (!aim(event) || event.button !== 0 || tool() !== OUTSIDE) return;
    paint = markAt(cursor) === OUTSIDE ? FREE : OUTSIDE;
    put(paint, cursor);
  };
  board.onpointermove = (event) => {
    if (!aim(event) || !paint) return;
    if ((paint === OUTSIDE) === (markAt(cursor) === OUTSIDE)) return;
    put(paint, cursor);
    joinSteps();
  };
  board.onclick = (event) => {
    if (aim(event) && tool() !== OUTSIDE) use(tool(), cursor);
  };
  board.onpointerleave = () => board.classList.remove("pointed");
  window.onpointerup = window.onpointercancel = () => (paint = null);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key } = event;
  // Some keyboards need AltGr, which comes as Ctrl and Alt, for the vertical bar.
  if (event.metaKey || (event.ctrlKey !== event.altKey && key !== "|")) return;
  if (key in ARROWS) point({ row: cursor.row + ARROWS[key][0], col: cursor.col + ARROWS[key][1] });
  else if (key === "Enter" || key === " ") use(tool(), cursor);
  else if (["Delete", "Backspace", FREE].includes(key)) put(FREE, cursor);
  else if (key.toLowerCase() in TOOL_KEYS) use(TOOL_KEYS[key.toLowerCase()], cursor);
  else return;
  event.preventDefault();
}

/**
 * Puts the cursor on the nearest square of the board, and tells a screen reader what is there.
 * @param {Square} square
 */
function point({ row, col }) {
  const { rows, cols } = sizeOf(now().work);
  cursor = { row: Math.min(Math.max(row, 1), rows), col: Math.min(Math.max(col, 1), cols) };
  find("#cursor", SVGRectElement).setAttribute("transform", moveTo(cursor));
  const [mark, seen] = [markAt(cursor), tileSeenAt(cursor) ?? FREE];
  let what = TILES[seen]?.name ?? (seen in END_SIDES ? `end, open ${END_SIDES[seen]}` : "free");
  if (mark === OUTSIDE) what = "left out";
  if (mark in TILES) what = `pinned ${TILES[mark].name}`;
  write(find("#square"), `Row ${cursor.row}, column ${cursor.col}: ${what}`);
}
