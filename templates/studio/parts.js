// Makes the parts follow the design that is shown, and saves them.

import { Latest, ask, pause, send } from "./api.js";
import { element, onNewKey } from "./dom.js";
import { tell } from "./faults.js";
import { textOf } from "./grid.js";
import { live, now, report, watch } from "./store.js";

/** A build cannot be stopped, so none is begun for a design that the user only passes through. */
const SETTLE = 300;

/** Time enough for the browser to have saved a file, even after asking where. */
const KEEP_DOWNLOAD = 300_000;

/** @param {number} length */
export const mm = (length) => String(Number(length.toFixed(2)));

/** Whether the board shows a solve's best so far, so that the parts are those of another design. */
export const isOutdated = () => live.progress !== null;

/** The design that is shown, with the problem that it answers, and the dimensions. */
function job() {
  const { work, found } = now();
  return found && { ...found.problem, ...work.build, design: textOf(found.design.grid) };
}

export function startParts() {
  const [builds, ifNewJob] = [new Latest(), onNewKey()];
  watch(() => {
    const body = job();
    if (!body) return;
    ifNewJob(JSON.stringify([body, live.attempt]), () => {
      report({ building: true });
      builds.run(
        async (signal) => {
          await pause(SETTLE, signal);
          const parts = await ask("make", { body, signal });
          report({ parts, partsRefusal: null, building: false });
        },
        (partsRefusal) => report({ parts: null, partsRefusal, building: false }),
      );
    });
  });
}

/** @param {string} [file] left out for a zip of them all */
export async function download(file) {
  try {
    const response = await send("download", { body: job() ?? {}, query: { file } });
    const name = response.headers.get("content-disposition")?.split('"')[1];
    const href = URL.createObjectURL(await response.blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD);
  } catch (error) {
    tell(error);
  }
}

/** @param {string} file */
export const downloadLink = (file) =>
  element("button", { className: "link", title: "Download", onclick: () => download(file) }, file);
