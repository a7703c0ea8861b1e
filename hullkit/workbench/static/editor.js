// The vessel file's editor: a plain text area, over a coloured copy of its text.

import { $, html } from "./dom.js";
import { open, setText } from "./document.js";

const area = $("#editor textarea"), copy = $("#editor pre"), LINE = 17;
const TOKEN = /(#.*)|("(?:\\.|[^"\\])*"?|'[^']*'?)|(^\s*\[+[A-Za-z][^\]]*\]+)|((?<![\w.])[-+]?\d[\d_.eE+-]*|\btrue\b|\bfalse\b)/g;
const KINDS = ["comment", "string", "heading", "number"];
let shown = [], typing = {}, typedAt = 0, faulty = null;

function coloured(line) {
  const row = html("div");
  let end = 0;
  for (const found of line.matchAll(TOKEN)) {
    row.append(line.slice(end, found.index), html("span", { class: KINDS[found.slice(1).findIndex(Boolean)] }, found[0]));
    end = found.index + found[0].length;
  }
  row.append(line.slice(end));
  return row;
}

function reveal(line) {
  const top = line * LINE;
  if (top < area.scrollTop || top > area.scrollTop + area.clientHeight - 5 * LINE) area.scrollTop = top - area.clientHeight / 2;
}

export function showText(by) {
  const lines = open.text.split("\n"), most = Math.min(lines.length, shown.length);
  let head = 0, tail = 0;
  while (head < most && lines[head] === shown[head]) head++;
  while (tail < most - head && lines.at(-1 - tail) === shown.at(-1 - tail)) tail++;
  [...copy.children].slice(head, shown.length - tail).forEach((row) => row.remove());
  const next = copy.children[head] ?? null;
  for (const line of lines.slice(head, lines.length - tail)) copy.insertBefore(coloured(line), next);
  shown = lines;
  const saved = new Set((open.saved ?? open.text).split("\n"));
  lines.forEach((line, at) => copy.children[at].classList.toggle("changed", !saved.has(line)));
  if (area.value === open.text) return;
  const { scrollTop } = area, caret = by === "open" ? 0 : lines.slice(0, head + 1).join("\n").length;
  area.value = open.text;
  area.setSelectionRange(caret, caret);
  area.scrollTop = scrollTop;
  reveal(by === "open" ? 0 : head);
}

export function showError(error) {
  faulty = error?.line ?? null;
  copy.querySelector(".faulty")?.classList.remove("faulty");
  copy.children[faulty - 1]?.classList.add("faulty");
  $("#error").hidden = !error;
  $("#error").textContent = error ? (faulty ? `Line ${faulty}. ` : "") + error.error : "";
}

$("#error").onclick = () => {
  if (!faulty) return;
  const caret = shown.slice(0, faulty).join("\n").length;
  area.focus();
  area.setSelectionRange(caret, caret);
  reveal(faulty - 1);
};
area.onscroll = () => copy.scrollTo(area.scrollLeft, area.scrollTop);
area.oninput = (event) => {
  if (event.timeStamp - typedAt > 1000) typing = {};
  typedAt = event.timeStamp;
  setText(area.value, "typing", typing);
};
