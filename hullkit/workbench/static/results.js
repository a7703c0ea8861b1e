// The panels of figures. Each figure arrives as finished text.

import { chart } from "./charts.js";
import { $, html } from "./dom.js";

const notes = {};
let stability = null, heel = null;

function showNotes(of, words = []) {
  notes[of] = words;
  const all = [...new Set(Object.values(notes).flat())];
  $("#notes").hidden = !all.length;
  $("#notes ul").replaceChildren(...all.map((note) => html("li", {}, note)));
}

function showFigures(element, rows) {
  element.replaceChildren(...rows.map(({ key, label, heading, unit, text, change }) =>
    html("div", { "data-key": key, title: heading }, html("span", { class: "label" }, label),
      html("ins", { title: "Since the file was saved" }, change), html("b", {}, text), html("small", {}, unit))));
}

function isEmpty(panel, answer) {
  $(`${panel} .empty`).textContent = answer.empty ?? "";
  $(`${panel} .empty`).hidden = !answer.empty;
  $(`${panel} .filled`).hidden = !!answer.empty;
  return answer.empty;
}

export function showHydrostatics(answer) {
  showFigures($("#hydrostatics .figures"), answer.figures);
  showNotes("hull", answer.notes);
}

export function markHeel(degrees) {
  heel = degrees;
  if (!stability) return;
  const { heels: x, gz, ghost, arms, side, downflooding } = stability;
  const curves = [
    ...Object.entries(arms).map(([name, y]) => ({ x, y, name, kind: "arm" })),
    ...(ghost?.length ? [{ x, y: ghost, kind: "ghost", name: "As saved" }] : []),
    ...(gz.length ? [{ x, y: gz, name: "GZ" }] : []),
  ];
  const uprights = [{ x: downflooding, kind: "limit", name: "floods" }, { x: heel ? heel * (side === "port" ? -1 : 1) : null, kind: "cursor" }];
  chart($("#gz"), { curves, uprights, yLabel: "GZ (m)", xLabel: `heel to ${side} (°)`, floor: -0.35 });
}

export function showStability(answer, pick) {
  stability = isEmpty("#stability", answer) ? null : answer;
  $("#verdict").textContent = $("#verdict").dataset.word = answer.word ?? "";
  showNotes("stability", [...(answer.notes ?? []), ...(answer.criteria ?? []).map((each) => each.note).filter(Boolean)]);
  if (!stability) return;
  $("#verdicts").replaceChildren(...answer.conditions.map(({ name, word, why }) => html("button", {
    class: "word", "data-word": word, title: `Intact: ${why}`, "aria-pressed": name === answer.condition && !answer.damage, onclick: () => pick(name),
  }, `${name}: ${word}`)));
  $("#criteria").replaceChildren(
    html("tr", {}, ...["Criterion", "Required", "Actual", "Margin", ""].map((each) => html("th", {}, each))),
    ...answer.criteria.map(({ name, required, actual, margin, unit, word, source, note }) =>
      html("tr", { class: word, title: [name, unit, source, note].filter(Boolean).join(" · ") },
        ...[name, required.replace(">=", "≥").replace("<=", "≤"), actual, margin, word].map((each) => html("td", {}, each)))));
  showFigures($("#floating"), answer.figures);
  markHeel(heel);
}

export function showDamage({ rulings }) {
  $("#damaged").hidden = !rulings.length;
  $("#damaged .filled").replaceChildren(...rulings.map(({ name, word, why }) =>
    html("p", {}, html("span", { class: "word", "data-word": word }, `${name}: ${word}`), " ", html("span", { class: "hint" }, why))));
}

export function showResistance(answer) {
  showNotes("resistance", answer.notes);
  $("#method").textContent = answer.empty ? "" : `${answer.method}${answer.in_range ? "" : ", outside its range: see the notes"}`;
  if (isEmpty("#resistance", answer)) return;
  const { speeds: x, words, ghost } = answer;
  $("#drag").replaceChildren(`At ${words.speed} kn: `, html("b", {}, words.total), " kN, and ", html("b", {}, words.effective_power), " kW effective");
  const curves = [{ x, y: answer.friction, kind: "arm", name: "Friction" }, { x, y: answer.total, name: "Total" }];
  if (ghost) curves.unshift({ x: ghost.speeds, y: ghost.total, kind: "ghost", name: "As saved" });
  chart($("#drag-chart"), { curves, uprights: [{ x: x[answer.at], kind: "cursor" }], yLabel: "Total and friction (kN)", xLabel: "speed (kn)" });
}
