// Building the package or one export, with progress. Either is made from the saved file.

import { isDirty, open, save } from "./document.js";
import { $, html, trouble } from "./dom.js";
import { failure, post } from "./server.js";

let running = null;

async function download(name) {
  try {
    const href = URL.createObjectURL(await (await post("download", { name })).blob());
    html("a", { href, download: name.split(/[/\\]/).at(-1) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  } catch (error) {
    trouble(failure(error).error);
  }
}

function show({ step, of, note, error, files }) {
  const bar = $("#job progress"), list = $("#job ul");
  if (step) Object.assign(bar, { max: of + 1, value: bar.value + 1 });
  if (note) list.append(html("li", { class: "hint" }, note));
  else $("#job-words").textContent = step ? `${step}…` : error ?? `Done: ${files.length} written`;
  if (error || files) bar.hidden = true;
  const booklet = (name) => +name.endsWith("booklet.html");
  for (const name of files?.sort((a, b) => booklet(b) - booklet(a)) ?? []) {
    list.append(html("li", {}, html("button", { title: "Download a copy", onclick: () => download(name) }, name)));
  }
}

export async function runJob(kind) {
  if (running || (isDirty() && !(confirm("This is made from the saved file. Save it now?") && (await save())))) return;
  running = new AbortController();
  $("#build").disabled = $("#export").disabled = true;
  $("#job").hidden = $("#job progress").hidden = false;
  $("#job progress").removeAttribute("value");
  $("#job ul").replaceChildren();
  $("#job-words").textContent = "Starting…";
  $("#job-close").textContent = "Stop";
  try {
    const reader = (await post("job", { file: open.file, kind }, running.signal)).body.pipeThrough(new TextDecoderStream()).getReader();
    for (let part, rest = ""; !(part = await reader.read()).done;) {
      const lines = (rest + part.value).split("\n");
      rest = lines.pop();
      for (const line of lines) show(JSON.parse(line));
    }
  } catch (error) {
    show(failure(error));
  }
  running = null;
  $("#build").disabled = $("#export").disabled = false;
  $("#job-close").textContent = "Close";
}

$("#job-close").onclick = () => { running?.abort(); $("#job").hidden = true; };
