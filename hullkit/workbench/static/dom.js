// Making elements. Text only ever becomes text nodes.

export const $ = (selector) => document.querySelector(selector);

function filled(element, properties, children) {
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) element[key] = value;
    else element.setAttribute(key, value);
  }
  element.append(...children);
  return element;
}

export const html = (tag, properties = {}, ...children) => filled(document.createElement(tag), properties, children);

export const svg = (tag, properties = {}, ...children) =>
  filled(document.createElementNS($("svg").namespaceURI, tag), properties, children);

export function trouble(words) {
  $("#trouble span").textContent = words;
  $("#trouble").hidden = !words;
}

// A canvas's context, cleared and in the page's own pixels.
export function cleared(canvas) {
  const ratio = devicePixelRatio, pen = canvas.getContext("2d", { willReadFrequently: true }); // no graphics card needed
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((each) => Math.round(each * ratio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen.reset();
  pen.scale(ratio, ratio);
  pen.font = "11px system-ui, sans-serif";
  return pen;
}

// A function that draws at most once a frame.
export function paced(draw) {
  let waiting = false;
  return () => {
    if (!waiting) requestAnimationFrame(() => { waiting = false; draw(); });
    waiting = true;
  };
}
