async function unpacked(id) {
  const bytes = Uint8Array.from(atob(document.getElementById(id).textContent), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

const range = values => values.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [Infinity, -Infinity]);
const COLOURS = ["#4662d7", "#36aaf9", "#1ae4b6", "#72fe5e", "#c8ef34", "#faba39", "#f66b19", "#cb2a04"];
const LIGHT = {ambient: 0.6, diffuse: 0.55, specular: 0.15, fresnel: 0.05, facenormalsepsilon: 0, vertexnormalsepsilon: 0};
const HALF_ANGLE_OF_VIEW = Math.PI / 8;  // Plotly's, from the middle to the top
const LEGEND_WIDTH = 150;  // pixels
const CUTAWAY = 0, FIRST_STRESS = 2;  // places in the list of what to show

// The coupling's axis is shown level, as the view's x.
function surface([x, y, z], [i, j, k], more) {
  return {type: "mesh3d", x: z, y: x, z: y, i, j, k, lighting: LIGHT, lightposition: {x: 3e4, y: 3e4, z: -1e5}, ...more};
}

// The copies of a part in these poses, added to a mesh.
function placed(part, poses, {points, triangles} = {points: [[], [], []], triangles: [[], [], []]}) {
  const [x, y, z] = part.points;
  for (const [dx, dy, dz, turn, flipped] of poses) {
    const first = points[0].length, sign = flipped ? -1 : 1, cos = Math.cos(turn), sin = Math.sin(turn);
    part.triangles.forEach((row, corner) => row.forEach(point => triangles[corner].push(first + point)));
    x.forEach((_, n) => {
      const u = x[n] + dx, v = sign * y[n] + dy;
      [u * cos - v * sin, u * sin + v * cos, sign * z[n] + dz].forEach((value, axis) => points[axis].push(value));
    });
  }
  return {points, triangles};
}

function assembled(part) {
  const {name, colour, caps} = part, whole = placed(part, part.poses);
  return {name, colour, caps, whole, cut: placed(part, part.whole, part.skin), ends: range(whole.points[2])};
}

// Exploded, the parts stand in a row in the order of their middles.
function assembly(parts, cutAway, explode) {
  const row = [...parts].sort((a, b) => a.ends[0] + a.ends[1] - b.ends[0] - b.ends[1]);
  const gap = 0.06 * range(parts.flatMap(part => range(part.whole.points[0])))[1], shifts = new Map();
  let end = 0;
  for (const part of row) {
    shifts.set(part, end - part.ends[0]);
    end += part.ends[1] - part.ends[0] + 4 * gap;
  }
  const trace = (part, {points: [x, y, z], triangles}, color, showlegend) => surface(
    [x, y, z.map(height => height + explode * shifts.get(part))], triangles,
    {name: part.name, legendgroup: part.name, color, showlegend, hoverinfo: "name"});
  const traces = parts.flatMap(part => cutAway
    ? [trace(part, part.cut, part.colour, true), trace(part, part.caps, part.caps.colour, false)]
    : [trace(part, part.whole, part.colour, true)]);
  return traces.filter(mesh => mesh.i.length);
}

// From this direction, and far enough away for the corners of the scene's box to be in sight.
function overview([y, z, x], ratios, view) {
  const level = Math.hypot(x, y), right = [-y / level, x / level, 0], up = [-x * z / level, -y * z / level, level];
  const reach = direction => ["x", "y", "z"].reduce((sum, name, n) => sum + Math.abs(direction[n]) * ratios[name] / 2, 0);
  const across = reach(right) * view.clientHeight / Math.max(view.clientWidth - LEGEND_WIDTH, LEGEND_WIDTH);
  const distance = Math.max(reach(up), across) / Math.tan(HALF_ANGLE_OF_VIEW) + reach([x, y, z]) / 4;
  return {eye: {x: distance * x, y: distance * y, z: distance * z}, center: {x: 0, y: 0, z: 0}};
}

// The colours end at the nominal stress, or a notch would leave all the rest blue.
function stress(part) {
  return [surface(part.points, part.triangles, {
    intensity: part.stress.map(value => Math.min(value, part.nominal)), cmin: 0, cmax: part.nominal, flatshading: true,
    colorscale: COLOURS.map((colour, n) => [n / (COLOURS.length - 1), colour]),
    text: part.stress.map(value => value + " MPa"), hoverinfo: "text",
    colorbar: {title: {text: "von Mises, MPa", side: "right"}, len: 0.8}})];
}

function hotSpot({spot: [x, y, z], peak}) {
  return {x: z, y: x, z: y, text: `hot spot, ${Number(peak.toPrecision(3))} MPa`, arrowcolor: "black", bgcolor: "white", ay: -60};
}

// The camera works in a box whose sides are in proportion to the part's.
function atHotSpot(part, ratios) {
  const order = [2, 0, 1], sizes = order.map(axis => range(part.points[axis]));
  const names = ["x", "y", "z"], vector = values => Object.fromEntries(names.map((name, n) => [name, values[n]]));
  const inBox = place => vector(order.map((axis, n) => ratios[names[n]] * ((place[axis] - sizes[n][0]) / (sizes[n][1] - sizes[n][0]) - 0.5)));
  return {center: inBox(part.spot), eye: inBox(part.eye)};
}

// The still picture stays unless the 3D view can take its place.
(async () => {
  if (!window.DecompressionStream || !document.createElement("canvas").getContext("webgl")) return;
  const script = document.createElement("script");
  script.textContent = await unpacked("library");
  document.head.append(script);
  const data = {...JSON.parse(await unpacked("assembly")), solved: JSON.parse(await unpacked("stresses"))};
  const parts = data.assembly.map(assembled);
  const [view, shown, explode, jump] = ["view", "shown", "explode", "jump"].map(id => document.getElementById(id));
  const solved = () => data.solved[shown.selectedIndex - FIRST_STRESS];

  function draw(camera) {
    const traces = solved() ? stress(solved()) : assembly(parts, shown.selectedIndex === CUTAWAY, explode.value / 100);
    const scene = {aspectmode: "manual", aspectratio: {}, annotations: solved() ? [hotSpot(solved())] : []};
    const ranges = ["x", "y", "z"].map(name => [name, range(traces.flatMap(mesh => range(mesh[name])))]);
    const longest = Math.max(...ranges.map(([name, [low, high]]) => (high - low) / (name === "x" ? 2.2 : 1)));
    for (const [name, [low, high]] of ranges) {
      const margin = 0.002 * longest;
      scene[name + "axis"] = {visible: false, range: [low - margin, high + margin]};
      scene.aspectratio[name] = (high - low) / longest;
    }
    scene.camera = camera ? camera(scene.aspectratio) : overview(data.eye, scene.aspectratio, view);
    explode.disabled = !(jump.disabled = !solved());
    const layout = {scene: {...scene, dragmode: "turntable"}, margin: {l: 0, r: 0, t: 0, b: 0}, legend: {y: 0.5, tracegroupgap: 0}};
    return Plotly.react(view, traces, layout, {displayModeBar: false, responsive: true});
  }

  shown.onchange = () => draw();
  explode.oninput = () => draw(() => view.layout.scene.camera);
  jump.onclick = () => draw(ratios => atHotSpot(solved(), ratios));
  const model = document.getElementById("model");
  model.classList.add("live");
  try {
    await draw();
  } catch (error) {
    model.classList.remove("live");
    throw error;
  }
  view.dataset.ready = "yes";
})();
