// Line charts.

import { svg } from "./dom.js";

function ticks(low, high, count) {
  const rough = (high - low || 1) / count, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough), found = [];
  for (let at = Math.ceil(low / step); at * step <= high; at++) found.push(+(at * step).toPrecision(10));
  return found;
}

// Each curve is {x, y, kind, name}, and each upright {x, kind, name}. The chart shows y from `floor` times the top.
export function chart(element, { curves, uprights = [], xLabel, yLabel, floor = 0 }) {
  const { width, height } = element.viewBox.baseVal, [left, right, top, bottom] = [40, width - 12, 18, height - 18];
  const xs = curves.flatMap((each) => each.x), ys = curves.flatMap((each) => each.y).filter((y) => y !== null);
  if (!ys.length) return element.replaceChildren();
  const [x0, x1] = [Math.min(...xs), Math.max(...xs)], y1 = Math.max(1.08 * Math.max(...ys), -0.3 * Math.min(...ys), 1e-6);
  const y0 = Math.max(Math.min(...ys, 0), floor * y1);
  const X = (x) => left + ((right - left) * (x - x0)) / (x1 - x0 || 1), Y = (y) => bottom - ((bottom - top) * (y - y0)) / (y1 - y0);
  const text = (x, y, words, anchor) => svg("text", { x, y, "text-anchor": anchor }, words);
  const path = (d, kind = "", name = "") => svg("path", { d, class: kind }, svg("title", {}, name));
  const plot = svg("svg", { y: top, width, height: bottom - top, viewBox: `0 ${top} ${width} ${bottom - top}` });
  for (const { x, y, kind, name } of curves) {
    const points = x.flatMap((each, at) => (y[at] === null ? [] : [`${X(each)},${Y(y[at])}`]));
    if (points.length) plot.append(path(`M${points.join("L")}`, kind, name));
  }
  element.replaceChildren(
    ...ticks(x0, x1, 9).flatMap((x) => [path(`M${X(x)},${top}V${bottom}`, "grid"), text(X(x), bottom + 12, x, "middle")]),
    ...ticks(y0, y1, 6).flatMap((y) => [path(`M${left},${Y(y)}H${right}`, y ? "grid" : "axis"), text(left - 5, Y(y) + 3, y, "end")]),
    text(left, 12, `${yLabel} against ${xLabel}`, "start"),
    plot,
    ...uprights.filter(({ x }) => x !== null && x >= x0 && x <= x1).flatMap(({ x, kind, name = "" }) => {
      const late = X(x) > 0.75 * width;
      return [path(`M${X(x)},${top}V${bottom}`, kind), text(X(x) + (late ? -3 : 3), top + 9, name, late ? "end" : "start")];
    }),
  );
}
