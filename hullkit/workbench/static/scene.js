// The ship afloat, with its waterplane, G and B.

import { $, cleared, paced } from "./dom.js";
import { unpacked } from "./server.js";
import { painter } from "./solids.js";

const COLOURS = {
  hull: [0.4, 0.54, 0.68], bottom: [0.76, 0.25, 0.19], superstructure: [0.9, 0.92, 0.93], deckhouse: [0.98, 0.98, 0.96],
  hatch: [0.45, 0.6, 0.5], equipment: [0.85, 0.68, 0.3], water: [0.1, 0.5, 0.9], oil: [0.85, 0.5, 0.1], flooded: [0.9, 0.1, 0.35],
};
const VIEWS = { quarter: [-0.62, 0.26], side: [0, 0], astern: [Math.PI / 2, 0] };
const marks = $("#marks"), paint = painter($("#solid"));
let bodies = [], bounds = null, pose = null, sea = null, [yaw, pitch] = VIEWS.quarter, zoom = 1;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const mixed = (shares, rows) => [0, 1, 2].map((axis) => dot(shares, rows.map((row) => row[axis])));

export function forgetScene() {
  bounds = pose = null;
  redraw();
}

export function showModel(answer) {
  const kept = new Map(bodies.map((body) => [body.points + body.faces, body.solid])), used = new Set();
  const low = [...answer.bounds[0]], high = [...answer.bounds[1]];
  bodies = answer.bodies.map((body) => {
    const points = unpacked(body.points);
    points.forEach((each, at) => { low[at % 3] = Math.min(low[at % 3], each); high[at % 3] = Math.max(high[at % 3], each); });
    const key = body.points + body.faces;
    if (!kept.has(key)) kept.set(key, paint?.make(points, unpacked(body.faces, Uint32Array)));
    used.add(kept.get(key));
    return { ...body, solid: kept.get(key) };
  });
  for (const solid of kept.values()) if (!used.has(solid)) paint?.drop(solid);
  bounds = [low, high];
  redraw();
}

export function showPose(answer) {
  pose = { ...answer, edge: unpacked(answer.waterplane) };
  $("#pose-words").textContent = answer.words;
  redraw();
}

function camera() {
  const [sy, cy, sp, cp] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  const fromEarth = [[cy, -sy, 0], [sy * sp, cy * sp, cp], [-sy * cp, -cy * cp, sp]];
  const half = bounds[1].map((high, axis) => (high - bounds[0][axis]) / 2), girth = Math.hypot(half[1], half[2]);
  const reach = fromEarth.map((row) => Math.abs(row[0]) * half[0] + Math.hypot(row[1], row[2]) * girth);
  const [width, height] = [marks.clientWidth, marks.clientHeight];
  const pixels = zoom * Math.min((0.47 * width) / reach[0], (0.52 * height) / reach[1]);
  return {
    turn: fromEarth.map((row) => mixed(row, pose.axes)), up: pose.axes[2], half, girth, pixels,
    centre: half.map((each, axis) => bounds[0][axis] + each),
    scale: [(2 * pixels) / width, (2 * pixels) / height, -0.2 / Math.hypot(...half)],
  };
}

function paintSolids(view) {
  const inside = $("#inside").checked, level = pose.height, colour = (kind, alpha = 1) => [...COLOURS[kind], alpha];
  const of = (...kinds) => bodies.filter((body) => kinds.includes(body.kind));
  const shell = (alpha, faces) => {
    for (const { solid } of of("hull")) paint.paint(solid, { above: colour("hull", alpha), below: colour("bottom", alpha), level, faces });
    for (const { solid, kind } of of("superstructure", "deckhouse", "hatch")) paint.paint(solid, { above: colour(kind, inside ? 0.45 : 1), faces });
  };
  for (const { solid } of of("equipment")) paint.paint(solid, { above: colour("equipment") });
  if (inside) {
    for (const { solid, kind, name } of of("water", "oil", "flooded")) {
      const top = kind === "flooded" ? level : Object.hasOwn(pose.liquids, name) ? pose.liquids[name] : -1e9;
      paint.paint(solid, { above: colour(kind, 0.13), below: colour(kind, 0.6), level: top, faces: "both" });
    }
  }
  shell(inside ? 0.2 : 1, "front");
  const [x, y] = [0, 1].map((axis) => dot(view.centre, pose.axes[axis])), [long, wide] = [1.2 * view.half[0], 1.9 * view.girth];
  const square = [[-1, -1], [1, -1], [1, 1], [-1, 1]].flatMap(([a, b]) => mixed([x + a * long, y + b * wide, level], pose.axes));
  if (sea) paint.drop(sea);
  paint.paint((sea = paint.make(square, [0, 1, 2, 0, 2, 3])), { above: [0.3, 0.62, 0.9, inside ? 0.12 : 0.25], faces: "both" });
}

function drawMarks(pen, view) {
  const placed = (point) => {
    const from = view.centre.map((each, axis) => point[axis] - each);
    return [marks.clientWidth / 2 + view.pixels * dot(view.turn[0], from), marks.clientHeight / 2 - view.pixels * dot(view.turn[1], from)];
  };
  const line = (a, b) => { pen.moveTo(...a); pen.lineTo(...b); };
  Object.assign(pen, { strokeStyle: "#1b6fb5", lineWidth: 1.3 });
  pen.beginPath();
  const water = placed(view.centre.map((each, axis) => each + view.up[axis] * (pose.height - dot(view.centre, view.up))))[1];
  if (!pitch) line([0, water], [marks.clientWidth, water]);
  if ($("#inside").checked || !paint) for (let at = 0; at < pose.edge.length; at += 6) line(placed(pose.edge.subarray(at)), placed(pose.edge.subarray(at + 3)));
  pen.stroke();
  for (const [key, colour, way] of pose.g ? [["b", "#0b4f8a", -1], ["g", "#1c2733", 1]] : []) {
    const [x, y] = placed(pose[key]), tip = y - 34 * way;
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: 1.6, font: "bold 11px system-ui", textAlign: "center" });
    pen.beginPath();
    for (const end of [[x, tip], [x - 4, y - 15 * way], [x + 4, y - 15 * way]]) line([x, y - 8 * way], end);
    pen.stroke();
  }
  for (const key of pose.g ? "bg" : "") {
    const [x, y] = placed(pose[key]);
    pen.beginPath();
    pen.arc(x, y, 7.5, 0, 7);
    pen.fillStyle = key === "b" ? "#0b4f8a" : "#1c2733";
    pen.fill();
    pen.fillStyle = "#fff";
    pen.fillText(key.toUpperCase(), x, y + 4);
  }
}

function draw() {
  const pen = cleared(marks);
  $("#solid").hidden = !bounds || !pose;
  if (!paint) pen.fillText("This browser has no WebGL, so only the waterplane is shown.", 10, 20);
  if (!bounds || !pose || !marks.clientWidth) return;
  const view = camera();
  if (paint) { paint.begin(view); paintSolids(view); }
  drawMarks(pen, view);
}

const redraw = paced(draw);

export function seeInside() {
  $("#inside").checked = true;
  redraw();
}

new ResizeObserver(redraw).observe(marks);
$("#inside").onchange = redraw;
for (const button of document.querySelectorAll("[data-view]")) {
  button.onclick = () => { [yaw, pitch, zoom] = [...VIEWS[button.dataset.view], 1]; redraw(); };
}
marks.onpointerdown = (event) => marks.setPointerCapture(event.pointerId);
marks.onpointermove = (event) => {
  if (!event.buttons) return;
  yaw += event.movementX / 160;
  pitch = Math.max(-1.57, Math.min(1.57, pitch + event.movementY / 160));
  redraw();
};
marks.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom = Math.max(0.4, Math.min(12, zoom * Math.exp(-event.deltaY / 600)));
  redraw();
}, { passive: false });
