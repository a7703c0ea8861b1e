// The three views of the lines, and dragging a point of them.

import { change } from "./document.js";
import { $, cleared, paced } from "./dom.js";
import { unpacked } from "./server.js";

const INK = "#1c2733", BLUE = "#1b6fb5", HOLLOW = "#d9822b", GREY = "#a9b4bf";
// Each view's axes across and up, and the lines that are curves in it.
const views = [
  { id: "body", title: "Body plan", axes: [1, 2], kinds: ["section"] },
  { id: "profile", title: "Profile", axes: [0, 2], kinds: ["buttock", "profile"] },
  { id: "plan", title: "Half-breadth plan", axes: [0, 1], kinds: ["waterline"] },
].map((view) => ({ ...view, canvas: $(`#${view.id}`), zoom: 1, pan: [0, 0] }));

let lines = null, ghost = null, combs = [], edges = [], frame = null, hover = null, held = null, picked = () => {};

// Where the combs stand, by their number among the lines of their kind; at first, where a designer looks.
let combed = null;

export const onPick = (listener) => { picked = listener; };
const read = (curves) => curves.map((curve) => ({ ...curve, points: unpacked(curve.segments) }));
const ofKind = (kind) => lines.curves.filter((curve) => curve.kind === kind);

export function combPlaces() {
  if (!lines || !$("#show-combs").checked) return {};
  const places = (kind) => ofKind(kind).filter((_, at) => combed[kind].has(at)).map((curve) => curve.at);
  return { sections: places("section"), waterlines: places("waterline") };
}

export function forgetLines() {
  [lines, ghost, combed, combs, edges] = [null, null, null, [], []];
  redraw();
}

export function showLines(answer) {
  const moved = lines?.curves.some((curve, at) => curve.segments !== answer.lines.curves[at]?.segments);
  if (moved) [combs, edges] = [[], []];
  lines = { ...answer.lines, curves: read(answer.lines.curves) };
  ghost = answer.ghost && { ...answer.ghost, curves: read(answer.ghost.curves) };
  const count = ofKind("section").length;
  combed ??= {
    section: new Set([0.25, 0.8].map((share) => Math.round(share * (count - 1)))),
    waterline: new Set([ofKind("waterline").findIndex((curve) => curve.at === lines.draft)]),
  };
  if (!held) frame = lines.bounds;
  draw();
}

export function showCombs(answer) {
  [combs, edges] = [read(answer.combs), unpacked(answer.edges)];
  draw();
}

function fit(view) {
  const [across, up] = view.axes, [low, high] = frame.map((corner) => [...corner]);
  if (view.id === "body") low[1] = -(high[1] = Math.max(high[1], -low[1]));
  else low[1] = 0;
  const { clientWidth: width, clientHeight: height } = view.canvas, room = view.id === "body" ? 0.8 : 0.92;
  const tallest = view.id === "body" ? high[2] - low[2] : Math.max(high[2] - low[2], high[1]);
  view.scale = view.zoom * Math.min((room * width) / (high[across] - low[across]), (0.72 * height) / tallest);
  view.origin = [width / 2 - (view.scale * (low[across] + high[across])) / 2 + view.pan[0], height / 2 + 8 + (view.scale * (low[up] + high[up])) / 2 + view.pan[1]];
}

// The afterbody is drawn to the left of the body plan.
const sideOf = (view, x, of = lines) => (view.id === "body" && x < of.midship ? -1 : 1);
const placed = (view, point, side) => [view.origin[0] + side * view.scale * point[view.axes[0]], view.origin[1] - view.scale * point[view.axes[1]]];

function stroke(pen, view, points, colour, width, { of = lines, only = () => true } = {}) {
  const [across, up] = view.axes, [left, base] = view.origin;
  pen.beginPath();
  for (let at = 0; at < points.length; at += 6) {
    if (!only(at / 6)) continue;
    const scale = view.scale * sideOf(view, points[at], of);
    pen.moveTo(left + scale * points[at + across], base - view.scale * points[at + up]);
    pen.lineTo(left + scale * points[at + 3 + across], base - view.scale * points[at + 3 + up]);
  }
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

function drawGrid(pen, view) {
  const [[aft, , keel], [fore, half, top]] = lines.bounds, rule = (points, colour = "#e6ebf0") => stroke(pen, view, points, colour, 1);
  const level = (z) => (view.id === "body" ? [aft, 0, z, aft, 1.1 * half, z, fore, 0, z, fore, 1.1 * half, z] : [aft, 0, z, fore, 0, z]);
  if (view.id !== "body") for (const { at } of ofKind("section")) rule([at, 0, keel, at, half, top]);
  if (view.id !== "plan") for (const { at } of ofKind("waterline")) rule(level(at));
  if (view.id !== "plan") rule(level(lines.draft), BLUE);
  if (view.id !== "profile") rule([aft, 0, keel, fore, 0, top], GREY);
}

const radii = () => {
  const [length, breadth, depth] = frame[1].map((high, axis) => high - frame[0][axis]), reach = +$("#reach").value;
  return [reach * length, ...Array(2).fill(1.2 * reach * Math.max(breadth, depth))];
};

function drawHandle(pen, view, { point, move = [0, 0, 0], view: own }) {
  const side = sideOf(view, point[0]), [x, y] = placed(view, point.map((each, axis) => each + move[axis]), side);
  Object.assign(pen, { fillStyle: "#1b6fb514", strokeStyle: "#fff", lineWidth: 1.5 });
  pen.beginPath();
  if (view === own || held) pen.ellipse(...placed(view, point, side), ...view.axes.map((axis) => 0.8 * view.scale * radii()[axis]), 0, 0, 7);
  pen.fill();
  pen.beginPath();
  pen.arc(x, y, 4.5, 0, 7);
  pen.fillStyle = BLUE;
  pen.fill();
  pen.stroke();
}

function draw() {
  for (const view of views) {
    const pen = cleared(view.canvas), own = (curves) => curves.filter((curve) => view.kinds.includes(curve.kind));
    if (!lines) continue;
    fit(view);
    drawGrid(pen, view);
    if (ghost && $("#show-ghost").checked) for (const curve of own(ghost.curves)) stroke(pen, view, curve.points, "#c78fd6", 1, { of: ghost });
    for (const { points, hollow } of $("#show-combs").checked ? own(combs) : []) {
      stroke(pen, view, points, "#58a6c9", 0.8, { only: (at) => !hollow[at] });
      stroke(pen, view, points, HOLLOW, 0.8, { only: (at) => hollow[at] });
    }
    stroke(pen, view, edges, INK, view.id === "body" ? 0.6 : 1.2);
    for (const curve of own(lines.curves)) {
      const marked = curve.at === hover?.curve.at || (curve.kind === "waterline" && curve.at === lines.draft);
      stroke(pen, view, curve.points, marked ? BLUE : INK, marked || curve.kind === "profile" ? 1.5 : 0.85);
    }
    if (held?.point ?? hover) drawHandle(pen, view, held?.point ? held : hover);
    pen.fillStyle = "#647382";
    pen.fillText(view.title, 10, 16);
  }
}

const redraw = paced(draw);

function nearest(view, x, y) {
  let best = null, least = 10;
  for (const curve of lines?.curves.filter((each) => view.kinds.includes(each.kind)) ?? []) {
    for (let at = 0, { points } = curve; at < points.length; at += 6) {
      const [a, b] = [points.subarray(at, at + 3), points.subarray(at + 3, at + 6)], side = sideOf(view, a[0]);
      const [ax, ay] = placed(view, a, side), [bx, by] = placed(view, b, side), [dx, dy] = [bx - ax, by - ay];
      const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
      const gap = Math.hypot(ax + share * dx - x, ay + share * dy - y);
      if (gap < least) [least, best] = [gap, { view, curve, point: [...a].map((each, axis) => each + share * (b[axis] - each)) }];
    }
  }
  return best;
}

function drag(view, event) {
  const [dx, dy] = [event.offsetX - held.from[0], event.offsetY - held.from[1]];
  if (!(held.moved ||= Math.hypot(dx, dy) > 3)) return;
  if (!held.point) return void (view.pan = [held.pan[0] + dx, held.pan[1] + dy]);
  held.move = [0, 0, 0];
  if (!event.shiftKey || Math.abs(dx) >= Math.abs(dy)) held.move[view.axes[0]] = (sideOf(view, held.point[0]) * dx) / view.scale;
  if (!event.shiftKey || Math.abs(dx) < Math.abs(dy)) held.move[view.axes[1]] = -dy / view.scale;
  if (Math.abs(held.point[1]) < 1e-4 * frame[1][1]) held.move[1] = 0;
  change({ kind: "drag", at: held.point, move: held.move, reach: +$("#reach").value }, held);
}

for (const view of views) {
  const { canvas } = view;
  new ResizeObserver(redraw).observe(canvas);
  canvas.onpointerdown = (event) => {
    const live = event.button === 0 && $("#lines").dataset.state !== "stale";
    held = { ...(live && nearest(view, event.offsetX, event.offsetY)), from: [event.offsetX, event.offsetY], pan: view.pan };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const before = hover;
    if (held) drag(view, event);
    else hover = nearest(view, event.offsetX, event.offsetY);
    canvas.style.cursor = hover ? "move" : "";
    $("#pointer").textContent = hover ? hover.point.map((each, axis) => `${"xyz"[axis]} ${each.toFixed(2)}`).join(" · ") : "";
    if (held || hover || before) redraw();
  };
  canvas.onpointerup = canvas.onpointercancel = () => {
    const set = held && !held.moved && combed?.[held.curve?.kind];
    if (set) {
      const at = ofKind(held.curve.kind).findIndex((curve) => curve.at === held.curve.at);
      if (!set.delete(at)) set.add(at);
      picked();
    }
    held = hover = null;
    redraw();
  };
  canvas.onpointerleave = () => { hover = null; $("#pointer").textContent = ""; redraw(); };
  canvas.ondblclick = () => { Object.assign(view, { zoom: 1, pan: [0, 0] }); redraw(); };
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const factor = Math.min(40, Math.max(1, view.zoom * Math.exp(-event.deltaY / 500))) / view.zoom;
    const pointer = [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2 - 8];
    view.zoom *= factor;
    view.pan = view.pan.map((each, axis) => (view.zoom > 1.001 ? pointer[axis] + factor * (each - pointer[axis]) : 0));
    redraw();
  }, { passive: false });
}
$("#show-ghost").onchange = redraw;
$("#show-combs").onchange = () => { picked(); redraw(); };
