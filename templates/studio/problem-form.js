// The controls for the board, the symmetry and the goal.

import { options } from "./api.js";
import { showChips } from "./chips.js";
import { button, check, fill, find, input, onChecked, onTyped, write } from "./dom.js";
import { END_SIDES, spell, squareOf } from "./grid.js";
import { changeProblem, now, report, watch } from "./store.js";
import { presentEnds } from "./tools.js";
import { hasBendsGoal, isLabyrinth, itemsOf, sizeOf } from "./work.js";

/** The settings that have a control. A file may bring others. */
const CONTROLLED = "size start end labyrinth symmetry bends near-symmetry seed".split(" ");

const CHOSEN_ENDS = { labyrinth: "true", start: "", end: "" };

export function startProblemForm() {
  startSize("rows");
  startSize("cols");
  startEnd("start");
  startEnd("end");
  onChecked("kind", ([kind]) => {
    // Ends at the bottom and in the centre allow no symmetry.
    if (kind === "labyrinth") changeProblem({ ...CHOSEN_ENDS, symmetry: "" });
    else changeProblem({ ...CHOSEN_ENDS, labyrinth: "" });
  });
  button("#choose-ends").onclick = () => changeProblem(CHOSEN_ENDS);
  onChecked("symmetry", (names) => changeProblem({ symmetry: names.join() }));
  onChecked("goal", ([goal]) => setGoal(goal));
  onChecked("near", (names) => changeProblem({ "near-symmetry": names.join() }, { shade: null }));
  onTyped(input("#bends"), (bends) => changeProblem({ bends }));
  watch(show);
}

/** @param {"rows" | "cols"} side */
function startSize(side) {
  const field = input(`#${side}`);
  const most = options.limits.side;
  const resize = (/** @type {number} */ wanted) => {
    const { work } = now();
    if (wanted > most) {
      report({ notice: `The studio stops at ${most} a side. \`tileloop make\` goes further.` });
    }
    const sides = sizeOf(work);
    sides[side] = Math.min(Math.max(wanted, 1), most);
    const size = `${sides.rows}x${sides.cols}`;
    // Where the ends can be depends on the size.
    changeProblem(isLabyrinth(work) ? { size, ...CHOSEN_ENDS } : { size });
  };
  field.max = String(most);
  onTyped(field, (text) => text && resize(Math.round(Number(text))));
  field.onblur = show;
  button(`[data-less=${side}]`).onclick = () => resize(sizeOf(now().work)[side] - 1);
  button(`[data-more=${side}]`).onclick = () => resize(sizeOf(now().work)[side] + 1);
}

/** @param {"start" | "end"} key */
function startEnd(key) {
  const select = find(`#${key}-side`, HTMLSelectElement);
  const sides = Object.values(END_SIDES).map((side) => new Option(side));
  select.append(new Option("any way", ""), ...sides);
  select.onchange = () => {
    const ends = presentEnds();
    const end = [spell(squareOf(ends[key])), select.value].filter(Boolean).join();
    changeProblem({ ...ends, [key]: end, labyrinth: "" });
  };
}

/** @param {string} goal */
function setGoal(goal) {
  const { problem } = now().work;
  const required = hasBendsGoal(problem) ? "" : (problem.bends ?? "");
  const bends = goal === "max" || goal === "min" ? goal : required;
  changeProblem({ bends, "near-symmetry": goal === "near" ? "h,v" : "" }, { shade: null });
}

function show() {
  const { work } = now();
  const { problem } = work;
  for (const [side, count] of Object.entries(sizeOf(work))) {
    const field = input(`#${side}`);
    if (field.value || field !== document.activeElement) fill(field, String(count));
  }
  check("kind", [isLabyrinth(work) ? "labyrinth" : "loop"]);
  find("#ends").hidden = !isLabyrinth(work);
  button("#choose-ends").hidden = !("start" in problem);
  for (const key of ["start", "end"]) {
    const [row, col, side] = itemsOf(presentEnds()[key]);
    const select = find(`#${key}-side`, HTMLSelectElement);
    write(find(`#${key}-at`), col ? `${row},${col}` : "");
    select.value = side ?? "";
    select.disabled = !col;
  }
  check("symmetry", itemsOf(problem.symmetry));
  const near = itemsOf(problem["near-symmetry"]);
  check("goal", [near.length ? "near" : hasBendsGoal(problem) ? problem.bends : "any"]);
  check("near", near);
  find("#near").hidden = near.length === 0;
  fill(input("#bends"), hasBendsGoal(problem) ? "" : (problem.bends ?? ""));
  showChips(find("#others"), problem, CONTROLLED, (key) => changeProblem({ [key]: "" }));
}
