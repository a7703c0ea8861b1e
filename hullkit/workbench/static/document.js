// The text that is open, its history, and the file on disk.

import { $, trouble } from "./dom.js";
import { ask, GONE } from "./server.js";

export const open = { file: null, text: "", saved: null, stamp: "", mark: 0 };

let past = [], future = [], gesture = null, named = {}, theirs = null, saves = 0, changed = () => {};
let queue = [], working = null;

export const onChange = (listener) => { changed = listener; };
export const isDirty = () => open.text !== open.saved;

function tell(by) {
  $("#undo").disabled = !past.length;
  $("#redo").disabled = !future.length;
  $("#save").disabled = !isDirty();
  $("#conflict").hidden = !theirs;
  $("#file").textContent = open.file + (isDirty() ? " · not saved" : "");
  changed(by);
}

export function begin({ file, text, saved, stamp }) {
  Object.assign(open, { file, text, saved, stamp });
  [past, future, gesture, named, theirs, queue] = [[], [], null, {}, null, []];
  tell("open");
}

// The steps of one gesture, such as a drag or a run of typing, are undone together.
export function setText(text, by, own = {}) {
  if (text === open.text) return;
  if (own !== gesture) past.push(open.text);
  [open.text, gesture, future] = [text, own, []];
  tell(by);
}

function travel(from, to) {
  if (!from.length) return;
  to.push(open.text);
  [open.text, gesture] = [from.pop(), null];
  tell("history");
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

// A change by mouse, which the server writes into the text. Each step of a gesture starts from the gesture's own
// first text, and only its newest step waits in line.
export function change(how, own = {}) {
  queue = [...queue.filter((each) => each.own !== own), { how, own }];
  document.body.dataset.changing = true;
  return (working ??= work());
}

async function work() {
  while (queue.length) {
    const next = queue.shift(), { how, own } = next, before = open.text, file = open.file;
    const text = own === gesture ? own.base : (own.base = before);
    const answer = await ask("change", { file, text, ...how });
    if (file !== open.file) continue;
    if (open.text !== before) queue.unshift(next); // typed meanwhile, which must not be lost
    else if (answer.error) trouble(answer.error);
    else { trouble(""); setText(answer.text, "mouse", own); }
  }
  working = null;
  document.body.dataset.changing = false;
}

export async function save() {
  await working;
  saves++;
  const text = open.text, answer = await ask("save", { file: open.file, text, stamp: open.stamp });
  saves++;
  if (answer.conflict) await look();
  else if (answer.error) trouble(answer.error);
  else [open.saved, open.stamp, theirs] = [text, answer.stamp, null];
  tell("save");
  return !answer.error;
}

function takeTheirs() {
  const { text, stamp } = theirs;
  [open.saved, open.stamp, theirs] = [text, stamp, null];
  setText(text, "disk");
  tell("disk");
}

async function look() {
  const { file, text, stamp } = open, before = saves, found = await ask("disk", { file, text, stamp });
  if (found.error === GONE) trouble(GONE);
  if (found.error || file !== open.file || stamp !== open.stamp || saves !== before || saves % 2) return;
  const moved = Object.entries(found.named ?? {}).some(([name, mark]) => named[name] !== mark);
  const unseen = Object.keys(found.named ?? {}).length && !Object.keys(named).length;
  Object.assign(named, found.named);
  if (moved && (!unseen || $("#error:not([hidden])"))) { open.mark++; tell("disk"); }
  if (found.stamp === stamp) return;
  if (found.text === null) {
    [open.saved, open.stamp] = [null, ""];
    return tell("disk");
  }
  theirs = found;
  if (!isDirty() || found.text === open.text) takeTheirs();
  else tell("disk");
}

async function watch() {
  if (open.file) await look();
  setTimeout(watch, 500);
}

watch();
$("#take").onclick = takeTheirs;
$("#keep").onclick = () => { open.stamp = theirs.stamp; save(); };
addEventListener("beforeunload", (event) => { if (open.file && isDirty()) event.preventDefault(); });
