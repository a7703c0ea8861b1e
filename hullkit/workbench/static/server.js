// Asking the server. The token leaves the address at once, and goes with each request as a header.

const given = new URLSearchParams(location.search).get("token");
if (given) {
  sessionStorage.setItem("token", given);
  history.replaceState(null, "", "/");
}

export const GONE = "The workbench's server does not answer. Copy any unsaved text before you close this page.";

export async function post(route, body, signal) {
  const headers = { "X-Hullkit-Token": sessionStorage.getItem("token") };
  body = body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(`/api/${route}`, { method: "POST", headers, body, signal });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export const failure = (error) => ({ error: error instanceof TypeError ? GONE : error.message });

export const ask = (route, body = {}) => post(route, body).then((response) => response.json()).catch(failure);

export function unpacked(text, Kind = Float32Array) {
  const letters = atob(text), bytes = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Kind(bytes.buffer);
}
