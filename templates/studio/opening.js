// Files that the user chooses or drops: a design, a pattern, a job.toml, or a picture for the shape.

import { Refusal, ask, options } from "./api.js";
import { button, element, find, input, onNewKey, write } from "./dom.js";
import { sentence } from "./faults.js";
import { END_SIDES, FREE, OUTSIDE, cellsOf, endsOf, gridOf, spell } from "./grid.js";
import { change, changeProblem, now, report, watch } from "./store.js";
import { freshWork, questionOf, traceOf } from "./work.js";

/** A larger picture is redrawn with this many pixels a side, so that the browser can keep it. */
const MOST_PICTURE_BYTES = 500_000;
const REDRAWN_SIDE = 500;

export function startOpening() {
  for (const picker of [input("#open"), input("#picture")]) {
    picker.onchange = async () => {
      await open(picker.files?.[0]);
      picker.value = "";
    };
  }
  const { body } = document;
  window.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    body.classList.add("dropping");
  };
  window.ondragleave = (event) => event.relatedTarget ?? body.classList.remove("dropping");
  window.ondrop = (event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    body.classList.remove("dropping");
    open(event.dataTransfer?.files[0]);
  };
  button("#picture-chosen button").onclick = () => change({ picture: null, marks: {} });
  const ifNewPicture = onNewKey();
  watch(() => {
    const { work } = now();
    const { picture } = work;
    find("#picture-picker").hidden = picture !== null;
    find("#picture-chosen").hidden = picture === null;
    // The rest of a note lists squares, which here can be seen.
    const notes = traceOf(work)?.notes.map((note) =>
      sentence(note.split(/ \(|:/)[0].replace("mask", "picture")),
    );
    write(find("#picture-notes"), notes?.join(" ") ?? "");
    if (!picture) return;
    ifNewPicture(picture, () => {
      find("#picture-chosen img", HTMLImageElement).src = `data:image/png;base64,${picture.png}`;
      write(find("#picture-chosen span"), picture.name);
    });
  });
}

/** @param {File | undefined} file */
async function open(file) {
  if (!file) return;
  report({ notice: "" });
  try {
    await (file.type.startsWith("image/") ? openPicture(file) : openText(file));
  } catch (error) {
    report({ notice: `${file.name} was not opened: ${Refusal.of(error).message}.` });
  }
}

/** @param {File} file */
async function openPicture(file) {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Refusal("the picture cannot be read: save it again, as PNG");
  });
  const bytes = file.size <= MOST_PICTURE_BYTES ? new Uint8Array(await file.arrayBuffer()) : [];
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const png = text.startsWith("\x89PNG") ? btoa(text) : redrawn(bitmap);
  // Few drawings are exactly symmetric, and a forced symmetry would refuse the rest.
  changeProblem({ symmetry: "" }, { picture: { name: file.name, png }, marks: {} });
}

/** @param {ImageBitmap} bitmap */
function redrawn(bitmap) {
  const scale = Math.min(1, REDRAWN_SIDE / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.ceil(side * scale));
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(bitmap, 0, 0, width, height);
  return canvas.toDataURL("image/png").split(",")[1];
}

/** @param {File} file */
async function openText(file) {
  const most = options.limits.body_bytes;
  if (file.size > most) throw new Refusal(`it is past the studio's limit of ${most >> 20} MiB`);
  const opened = await ask("open", { body: file });
  const { problem, design, notes } = opened;
  const build = opened.build ?? now().work.build;
  report({ notice: notes.map(sentence).join(" ") });
  const isEmpty = (/** @type {object} */ settings) => Object.keys(settings).length === 0;
  // A preset says nothing of the design, and a design nothing of the parts.
  if (isEmpty(problem) && !design) return change({ build });
  const { pattern, ...rest } = problem;
  const grid = pattern ? gridOf(pattern) : isEmpty(problem) && design ? design.grid : [];
  const size = grid.length ? `${grid.length}x${grid[0].length}` : "10x12";
  const work = freshWork({ size, ...endsOf(grid), ...rest }, build);
  for (const { cell, ...square } of cellsOf(grid)) {
    const isMark = pattern ? cell !== FREE && !(cell in END_SIDES) : cell === OUTSIDE;
    if (isMark) work.marks[spell(square)] = cell;
  }
  if (!design) return change(work);
  change(work, { question: questionOf(work), problem, design, outcome: null, place: 0 });
}
