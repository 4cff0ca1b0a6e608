// Sliders with no kernel: every position was computed when the notebook ran.
"use strict";

function element(parent, tag, attributes = {}, text = "") {
  const inSvg = tag === "svg" || parent instanceof SVGElement;
  const space = inSvg ? "http://www.w3.org/2000/svg" : "http://www.w3.org/1999/xhtml";
  const child = document.createElementNS(space, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

// Map values to pixels, and choose round ticks.
function axis(values, first, last, whole) {
  let low = Math.min(...values), high = Math.max(...values);
  if (!(high > low)) [low, high] = Number.isFinite(low) ? [low - 1, low + 1] : [0, 1];
  const rough = (high - low) / 6, power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max([1, 2, 5, 10].find((k) => k * power >= rough) * power, whole ? 1 : 0);
  const ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high && ticks.length < 9; k++) ticks.push(k * step);
  return { ticks, place: (value) => first + ((last - first) * (value - low)) / (high - low) };
}

function tickText(value) {
  const rounded = Number(value.toPrecision(10));
  return rounded && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

function draw(svg, panel, lines) {
  const width = Math.min(750, svg.parentElement.clientWidth || 750), height = 320;
  const [left, right, top, bottom] = [70, width - 12, 16 + 16 * lines.length, height - 42];
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  const points = lines.map((line) =>
    line.x.map((x, i) => [x, panel.log ? Math.log10(line.y[i]) : line.y[i]]).filter(([, y]) => Number.isFinite(y)));
  const across = axis(points.flat().map(([x]) => x), left, right, false);
  const up = axis(points.flat().map(([, y]) => y), bottom, top, panel.log);
  for (const tick of across.ticks) {
    const x = across.place(tick);
    element(svg, "path", { d: `M${x} ${top}V${bottom}`, stroke: "#ebebeb" });
    element(svg, "text", { x, y: bottom + 18, "text-anchor": "middle" }, tickText(tick));
  }
  for (const tick of up.ticks) {
    const y = up.place(tick), text = panel.log ? `1e${tick}` : tickText(tick);
    element(svg, "path", { d: `M${left} ${y}H${right}`, stroke: "#ebebeb" });
    element(svg, "text", { x: left - 6, y: y + 4, "text-anchor": "end" }, text);
  }
  element(svg, "text", { x: (left + right) / 2, y: height - 6, "text-anchor": "middle" }, panel.xlabel);
  const sideways = `translate(14 ${(top + bottom) / 2}) rotate(-90)`;
  element(svg, "text", { transform: sideways, "text-anchor": "middle" }, panel.ylabel);
  lines.forEach((line, i) => {
    const pen = { fill: "none", stroke: line.colour, "stroke-width": 1.6, "stroke-dasharray": line.dashed ? "6 3" : "none" };
    const path = points[i].map(([x, y]) => `${across.place(x).toFixed(1)},${up.place(y).toFixed(1)}`);
    element(svg, "polyline", { ...pen, points: path.join(" ") });
    element(svg, "path", { ...pen, d: `M${left} ${12 + 16 * i}h24` });
    element(svg, "text", { x: left + 30, y: 16 + 16 * i }, line.label);
  });
}

function movesSlider(event) {
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
  return !isShortcut && /^(Arrow|Page|Home$|End$)/.test(event.key);
}

function setUp(box) {
  const panel = JSON.parse(box.querySelector("script").textContent);
  box.querySelector("em")?.remove();  // what to do if this script does not run
  box.dataset.ready = "true";
  // JupyterLab would take the focus, and the keys that move a slider, for its cells. It listens on
  // the document, so we listen before it, on the window. Every other key is left to the page.
  box.addEventListener("focusin", (event) => event.stopPropagation());
  addEventListener("keydown", (event) => {
    if (box.contains(event.target) && movesSlider(event)) event.stopPropagation();
  }, { capture: true });
  const controls = panel.choices.map(([name, options], i) => {
    const row = "display: grid; grid-template-columns: 5em minmax(6em, 14em) 1fr; gap: 0.8em";
    const label = element(box, "label", { style: row }, name);
    // On a return to the page, a browser would otherwise move the knob, and tell nobody.
    const range = { type: "range", autocomplete: "off", max: options.length - 1, value: panel.start[i] };
    const input = element(label, "input", range);
    return { options, input, shown: element(label, "output") };
  });
  const svg = element(box, "svg", {
    role: "img",
    "aria-label": `${panel.ylabel} against ${panel.xlabel}`,
    style: "width: 100%; max-width: 750px; background: white; border-radius: 4px; font-size: 13px",
  });
  const caution = element(box, "p");
  function update() {
    let position = 0;
    for (const { options, input, shown } of controls) {
      position = position * options.length + input.valueAsNumber;
      shown.textContent = options[input.valueAsNumber];
    }
    const frame = panel.frames[position];
    draw(svg, panel, frame.lines.map((line) => panel.lines[line]));
    caution.textContent = frame.caution && `⚠ ${frame.caution}`;
  }
  box.addEventListener("input", update);
  addEventListener("resize", update);
  update();
}

function setUpAll() {
  document.querySelectorAll(".sliders:not([data-ready])").forEach(setUp);
}

setUpAll();
addEventListener("DOMContentLoaded", setUpAll);
