// The page: which studies there are, what each depends on, and how a vessel is opened.

import { showLoading, showSliders } from "./controls.js";
import { begin, change, isDirty, onChange, open, redo, save, undo } from "./document.js";
import { $, html, trouble } from "./dom.js";
import { showError, showText } from "./editor.js";
import { runJob } from "./jobs.js";
import { combPlaces, forgetLines, onPick, showCombs, showLines } from "./lines.js";
import { markHeel, showDamage, showHydrostatics, showResistance, showStability } from "./results.js";
import { forgetScene, seeInside, showModel, showPose } from "./scene.js";
import { ask } from "./server.js";
import { onSettled, refresh, study } from "./studies.js";

let condition = "", damage = "", heel = null;

const update = () => refresh(open.mark);
const text = () => ({ file: open.file, text: open.text });
const compared = () => ({ ...text(), saved: open.saved });

function options(select, pairs, value) {
  if (select.listed !== JSON.stringify(pairs)) select.replaceChildren(...pairs.map(([key, words]) => html("option", { value: key }, words)));
  Object.assign(select, { listed: JSON.stringify(pairs), value, disabled: pairs.length < 2 });
}

study("hull", { question: compared, show(answer) {
  document.title = `${($("#name").textContent = answer.name)} · hullkit`;
  showLines(answer);
  showHydrostatics(answer);
  showSliders(answer.sliders, open.file);
  $("#fitted").hidden = !answer.fitted;
  queueMicrotask(update); // the combs stand on the new lines
} });
study("stability", { after: "hull", question: () => ({ ...compared(), condition, damage }), show(answer, asked) {
  showStability(answer, (name) => { [condition, damage] = [name, ""]; update(); });
  showLoading(answer);
  if (asked.condition !== condition || asked.damage !== damage) return;
  options($("#condition"), (answer.conditions ?? []).map(({ name }) => [name, name]), answer.condition);
  options($("#damage"), [["", "Intact"], ...(answer.cases ?? []).map((name) => [name, name])], answer.damage ?? "");
} });
study("model", { after: "stability", question: () => ({ ...text(), damage }), show: showModel });
study("pose", { after: "stability", question: () => ({ ...text(), condition, damage, heel }), show(answer) {
  showPose(answer);
  markHeel(answer.heel);
  if (heel === null) $("#heel").value = answer.heel;
} });
study("combs", { after: "hull", pause: 500, question: () => ({ ...text(), ...combPlaces() }), show: showCombs });
study("resistance", { after: "stability", pause: 150, question: compared, show: showResistance });
study("damage", { after: "stability", pause: 800, question: text, show: showDamage });

onSettled(showError);
onPick(update);
onChange((by) => { showText(by); update(); });

function showPage(bench) {
  $("#bench").hidden = !bench;
  $("#start").hidden = bench;
  document.body.classList.toggle("open", bench);
}

async function openVessel(kind, name) {
  if (open.file && isDirty() && !confirm(`${open.file} is not saved. Leave it?`)) return;
  document.body.dataset.changing = true;
  const answer = await ask("open", { kind, name });
  document.body.dataset.changing = false;
  trouble(answer.error ?? "");
  if (answer.error) return showPage(false);
  [condition, damage, heel] = ["", "", null];
  forgetLines();
  forgetScene();
  for (const show of [showStability, showResistance]) show({ empty: "…" });
  showHydrostatics({ figures: [] });
  showDamage({ rulings: [] });
  showLoading({});
  showSliders([]);
  $("#name").textContent = $("#pose-words").textContent = "";
  for (const select of ["#condition", "#damage"]) options($(select), [], "");
  sessionStorage.setItem("file", answer.file);
  showPage(true);
  open.mark++;
  begin(answer);
}

async function choices() {
  const found = await ask("choices");
  if (found.error) return trouble(found.error);
  $("#folder").textContent = found.folder;
  for (const [group, kind] of Object.entries({ vessels: "file", types: "type", examples: "example", hulls: "file" })) {
    $(`#${group} .cards`).replaceChildren(...found[group].map((name) => 
      html("button", { "aria-label": name, onclick: () => openVessel(kind, name) }, html("b", {}, name), html("small", {}, found.captions[group]?.[name] ?? ""))));
  }
  $("#vessels").hidden = !found.vessels.length;
  options($("#export"), [["", "Export…"], ...Object.entries(found.formats).map(([suffix, name]) => [suffix, `${name} (${suffix})`])], "");
  return found;
}

$("#home").onclick = () => { choices(); showPage($("#bench").hidden && !!open.file); };
$("#upload").onchange = async ({ target }) => {
  const [file] = target.files, answer = await ask(`upload?name=${encodeURIComponent(file.name)}`, file);
  target.value = "";
  if (answer.error) trouble(answer.error);
  else openVessel("file", answer.name);
};
$("#condition").onchange = ({ target }) => { condition = target.value; update(); };
$("#damage").onchange = ({ target }) => { damage = target.value; heel = null; if (damage) seeInside(); update(); };
$("#heel").oninput = ({ target }) => { heel = +target.value; update(); };
$("#rest").onclick = () => { heel = null; update(); };
$("#loading-tab").addEventListener("click", seeInside);
$("#add-weight").onclick = () => change({ kind: "add weight", condition: $("#condition").value });
$("#add-condition").onclick = () => change({ kind: "add condition", condition: $("#condition").value });
$("#undo").onclick = undo;
$("#redo").onclick = redo;
$("#save").onclick = save;
$("#build").onclick = () => runJob("package");
$("#export").onchange = ({ target }) => { runJob(target.value); target.value = ""; };
$("#trouble button").onclick = () => trouble("");
addEventListener("keydown", (event) => {
  const action = (event.ctrlKey || event.metaKey) && { s: save, y: redo, z: event.shiftKey ? redo : undo }[event.key.toLowerCase()];
  if (!action || !open.file) return;
  event.preventDefault();
  if (event.target.type === "number") event.target.blur(); // which enters what is typed there
  action();
});

const found = await choices(), first = [sessionStorage.getItem("file")].find((name) => found?.vessels.includes(name)) ?? found?.first;
if (first) openVessel("file", first);
else showPage(false);
