// Drawing triangles with WebGL, lit from the viewer's side, and coloured in two about a level.

const VERTEX = `#version 300 es
in vec3 point, normal;
uniform mat3 turn; uniform vec3 centre, scale, up;
out vec3 facing; out float height;
void main() { facing = turn * normal; height = dot(point, up); gl_Position = vec4(scale * (turn * (point - centre)), 1); }`;

const FRAGMENT = `#version 300 es
precision highp float;
in vec3 facing; in float height;
uniform vec4 above, below; uniform float level;
out vec4 colour;
void main() {
  vec4 own = height > level ? above : below;
  vec3 n = normalize(gl_FrontFacing ? facing : -facing);
  float key = max(dot(n, normalize(vec3(-0.35, 0.65, 0.68))), 0.0);
  colour = vec4((own.rgb * (0.5 + 0.42 * key + 0.14 * abs(n.z)) + 0.1 * pow(key, 30.0)) * own.a, own.a);
}`;

// Each corner with its normal: that of its point, or at a crease that of its face.
function corners(points, faces) {
  const flat = new Float32Array(faces.length), smooth = new Float32Array(points.length), out = new Float32Array(6 * faces.length);
  for (let at = 0; at < faces.length; at += 3) {
    const a = 3 * faces[at], b = 3 * faces[at + 1], c = 3 * faces[at + 2];
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3, k = (i + 2) % 3;
      flat[at + i] = (points[b + j] - points[a + j]) * (points[c + k] - points[a + k]) - (points[b + k] - points[a + k]) * (points[c + j] - points[a + j]);
      smooth[a + i] += flat[at + i]; smooth[b + i] += flat[at + i]; smooth[c + i] += flat[at + i];
    }
  }
  for (let at = 0; at < faces.length; at++) {
    const p = 3 * faces[at], f = at - (at % 3);
    let both = 0, one = 0, other = 0;
    for (let i = 0; i < 3; i++) { both += smooth[p + i] * flat[f + i]; one += smooth[p + i] ** 2; other += flat[f + i] ** 2; }
    const creased = both <= 0.985 * Math.sqrt(one * other), size = Math.sqrt(creased ? other : one) || 1;
    for (let i = 0; i < 3; i++) { out[6 * at + i] = points[p + i]; out[6 * at + 3 + i] = (creased ? flat[f + i] : smooth[p + i]) / size; }
  }
  return out;
}

// Null where the browser has no WebGL.
export function painter(canvas) {
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) return null;
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  const names = ["turn", "centre", "scale", "up", "above", "below", "level"];
  const uniform = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
  const inputs = ["point", "normal"].map((name) => gl.getAttribLocation(program, name));
  return {
    make(points, faces) {
      const buffer = gl.createBuffer();
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.bufferData(gl.ARRAY_BUFFER, corners(points, faces), gl.STATIC_DRAW);
      return { buffer, count: faces.length };
    },
    drop: ({ buffer }) => gl.deleteBuffer(buffer),
    begin({ turn, centre, scale, up }) {
      const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((each) => Math.round(each * devicePixelRatio));
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      gl.viewport(0, 0, width, height);
      gl.depthMask(true);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.uniformMatrix3fv(uniform.turn, true, turn.flat());
      for (const [name, value] of Object.entries({ centre, scale, up })) gl.uniform3fv(uniform[name], value);
    },
    // `faces` is "front", "back" or "both". What is seen through hides nothing.
    paint({ buffer, count }, { above, below = above, level = 0, faces = "front" }) {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      inputs.forEach((input, at) => { gl.enableVertexAttribArray(input); gl.vertexAttribPointer(input, 3, gl.FLOAT, false, 24, 12 * at); });
      gl[faces === "both" ? "disable" : "enable"](gl.CULL_FACE);
      gl.cullFace(faces === "back" ? gl.FRONT : gl.BACK);
      gl.depthMask(above[3] === 1);
      gl.uniform4fv(uniform.above, above);
      gl.uniform4fv(uniform.below, below);
      gl.uniform1f(uniform.level, level);
      gl.drawArrays(gl.TRIANGLES, 0, count);
    },
  };
}
