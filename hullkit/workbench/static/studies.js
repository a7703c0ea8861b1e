// Keeping each panel's answer up to date. A study has one question out at a time, always the newest.

import { ask } from "./server.js";

const studies = {};
let settled = () => {};

export const onSettled = (listener) => { settled = listener; };

// `question` gives what the study depends on. It waits for the study named in `after`, and for `pause` ms of quiet.
export function study(route, { question, show, after, pause = 0 }) {
  studies[route] = { route, question, show, after, pause };
}

function stateOf(own) {
  const before = studies[own.after];
  if (before && stateOf(before) === "stale") return "stale";
  return own.answered !== own.wanted ? "working" : own.error ? "stale" : "current";
}

async function run(own) {
  own.busy = true;
  const key = own.wanted, asked = own.asked, answer = await ask(own.route, asked);
  Object.assign(own, { busy: false, answered: key, error: answer.error ? answer : null });
  if (!answer.error && asked.file === own.asked.file) own.show(answer, asked);
  // During a drag nothing is ever current, and the next study must still get its turn.
  if (!answer.error && key !== own.wanted) {
    for (const next of Object.values(studies)) if (next.after === own.route && !next.pause) start(next);
  }
  advance();
}

function start(own) {
  if (!own.busy && own.answered !== own.wanted) run(own);
}

function advance() {
  for (const own of Object.values(studies)) {
    if (own.after && stateOf(studies[own.after]) !== "current") continue;
    if (!own.pause) start(own);
    else if (own.answered !== own.wanted) own.timer ??= setTimeout(() => { own.timer = null; start(own); }, own.pause);
  }
  const worst = (states) => ["stale", "working", "current"].find((state) => states.includes(state));
  for (const panel of document.querySelectorAll("[data-of]")) {
    panel.dataset.state = worst(panel.dataset.of.split(" ").map((route) => stateOf(studies[route])));
  }
  const all = Object.values(studies);
  document.body.dataset.busy = all.some((own) => stateOf(own) === "working");
  settled(all.find((own) => own.error && own.answered === own.wanted)?.error ?? null);
}

// `mark` changes when a file that the vessel file names does.
export function refresh(mark) {
  for (const own of Object.values(studies)) {
    own.asked = own.question();
    const wanted = JSON.stringify([mark, own.asked]);
    if (wanted !== own.wanted) { clearTimeout(own.timer); own.timer = null; }
    own.wanted = wanted;
  }
  advance();
}
