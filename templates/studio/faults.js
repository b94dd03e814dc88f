// Puts the reason for a refusal beside the control that it concerns.

import { Refusal } from "./api.js";
import { all, button, find, inputs, write } from "./dom.js";
import { OUTSIDE } from "./grid.js";
import { canGo, go, live, now, report, watch } from "./store.js";

/**
 * The flags that have another name on the page.
 * @type {Record<string, string>}
 */
const LABELS = { board: "board size", pitch: "side of a square", channel: "channel width" };

/**
 * The server's words as a sentence, with the page's names for the flags.
 * @param {string} words
 */
export function sentence(words) {
  const plain = words.replace(/(?<=^|\s)--([a-z-]+)/g, (_, /** @type {string} */ flag) =>
    Object.hasOwn(LABELS, flag) ? LABELS[flag] : flag.replaceAll("-", " "),
  );
  return plain.charAt(0).toUpperCase() + plain.slice(1) + (/[.?]$/.test(plain) ? "" : ".");
}

/**
 * Tells of a failure that concerns no control.
 * @param {unknown} error
 */
export const tell = (error) => report({ notice: sentence(Refusal.of(error).message) });

export function startFaults() {
  button("#take-back").onclick = () => {
    go(-1);
    // This button is about to go, and the focus must not go with it.
    button("#shuffle").focus();
  };
  button("#retry").onclick = () => report({ attempt: live.attempt + 1 });
  button("#notice button").onclick = () => report({ notice: "" });
  watch(() => {
    showReasons();
    showSetback();
    find("#notice").hidden = !live.notice;
    write(find("#notice p"), live.notice);
  });
}

function showReasons() {
  const { refusal, partsRefusal } = live;
  const slots = all("[data-faults]");
  const slotOf = (/** @type {string | null} */ setting) =>
    slots.find((slot) => setting && slot.dataset.faults?.split(" ").includes(setting));
  /** @type {Map<HTMLElement | undefined, string>} */
  const reasons = new Map();
  if (refusal) reasons.set(slotOf(concern(refusal)) ?? slotOf("other"), refusal.message);
  if (partsRefusal) {
    reasons.set(slotOf(partsRefusal.setting) ?? slotOf("other-build"), partsRefusal.message);
  }
  for (const slot of slots) {
    const reason = reasons.get(slot);
    const isNew = reason && !slot.textContent;
    write(slot, reason ? sentence(reason) : "");
    if (!isNew) continue;
    slot.closest("details")?.setAttribute("open", "");
    // The parts can fail while the user is busy with the design, which must not scroll away.
    if (reason === refusal?.message) slot.scrollIntoView({ block: "nearest" });
  }
  for (const field of inputs("[data-key]")) {
    field.ariaInvalid = String(field.dataset.key === partsRefusal?.setting);
  }
}

/**
 * The server blames the size for any fault of the shape, which the user may have drawn.
 * @param {Refusal} refusal
 */
function concern({ setting }) {
  const { marks, picture } = now().work;
  if (setting !== "size") return setting;
  if (Object.values(marks).includes(OUTSIDE)) return "pattern";
  return picture ? "mask" : setting;
}

function showSetback() {
  const { refusal } = live;
  find("#setback").hidden = !refusal;
  if (!refusal) return;
  const what = refusal.isFinal ? "That cannot be done." : "No design was found.";
  write(find("#setback-words"), now().found ? `${what} The last design stays.` : what);
  button("#take-back").hidden = !refusal.isFinal || !canGo(-1);
  button("#retry").hidden = refusal.isFinal;
}
