"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const colourOf = (label) => (label < 0 ? "#222" : data.colours[label]);
const brief = (value) => String(Number(value.toPrecision(3)));
/** Returns a population's name for display. A name with no letters is prefixed with "population". */
const nameOf = ({ name }) => (/\p{L}/u.test(name) ? name : `population ${name}`);
const percent = (share) => `${brief(100 * share)}%`;

/** In pixels: a figure's usual width, its margin, the line spacing, and the maximum width of a figure that shares a row. */
const [WIDTH, MARGIN, LINE, WIDEST_IN_A_COLUMN] = [380, 6, 14, 470];

/** Appends an SVG element. Its text is set as textContent, so a name is never interpreted as markup. */
function add(parent, tag, attributes = {}, text = "") {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.textContent = text;
  return element;
}

const label = (svg, x, y, text, anchor = "middle") => add(svg, "text", { x, y, "text-anchor": anchor }, text);
const upright = (svg, x, y, text) => add(svg, "text", { transform: `translate(${x} ${y}) rotate(-90)`, "text-anchor": "middle" }, text);
const pathOf = (points) => "M" + points.map((point) => point.map((value) => value.toFixed(1)).join(" ")).join("L");

/** Passes a figure's natural size to the style sheet, so that its text is not shrunk much. A plugin's figure with no size fills its column. */
function fit(figure) {
  const [width, height] = ["width", "height"].map((name) => Number(figure.querySelector("svg")?.getAttribute(name)));
  figure.className = width > WIDEST_IN_A_COLUMN ? "wide" : "plain";
  if (width > 0 && height > 0) {
    figure.style.setProperty("--width", `${width}px`);
    figure.style.setProperty("--height", height);
  }
}

/** Puts a button in a figure's caption that saves its SVG. */
function offerSaving(figure) {
  const button = document.createElement("button");
  button.textContent = "Save as SVG";
  button.onclick = () => {
    const text = new XMLSerializer().serializeToString(figure.querySelector("svg"));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    link.download = figure.dataset.name + ".svg";
    link.click();
  };
  figure.querySelector("figcaption").append(" ", button);
}

/** Lets a click or a tap on a dot toggle a label with the dot's name. The label is saved with the figure. */
function offerNames(figure) {
  const written = new Map();
  figure.addEventListener("click", ({ target: dot }) => {
    const name = dot.tagName === "circle" && dot.querySelector("title")?.textContent;
    if (!name) return;
    if (written.has(dot)) {
      written.get(dot).remove();
      written.delete(dot);
      return;
    }
    const [x, y] = [dot.cx.baseVal.value, dot.cy.baseVal.value];
    const isLeft = x < dot.parentNode.getBBox().x + dot.parentNode.getBBox().width / 2;
    const attributes = { x: x + (isLeft ? 6 : -6), y: y + 4, "text-anchor": isLeft ? "start" : "end", stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" };
    written.set(dot, add(dot.parentNode, "text", attributes, name));
  });
}

/** Calls draw with the menus' selections, now and on every change. After Back, the browser restores the menus without a change event, so pageshow is handled too. */
function follow(menus, draw) {
  let drawn;
  const update = () => {
    const chosen = menus.map((menu) => menu.selectedIndex);
    if (String(chosen) !== drawn) draw(...chosen);
    drawn = String(chosen);
  };
  menus.forEach((menu) => menu.addEventListener("change", update));
  window.addEventListener("pageshow", () => window.setTimeout(update));
  update();
}

// Keeps each date, range and exponent on one line, since a browser would break it after a hyphen or a dash.
document.querySelectorAll("h1, p, li, td, figcaption").forEach((element) => {
  const parts = element.childElementCount === 0 ? element.textContent.split(/((?<!\S)\S{0,12}[\de][-–]\d\S{0,14})/) : [];
  if (parts.length > 1) {
    element.replaceChildren(...parts.map((text, i) => (i % 2 ? Object.assign(document.createElement("span"), { className: "whole", textContent: text }) : text)));
  }
});

document.querySelectorAll("figure").forEach((figure) => {
  fit(figure);
  offerSaving(figure);
  offerNames(figure);
});

const colouring = document.getElementById("colouring");
if (colouring) {
  follow([colouring], (chosen) => document.querySelectorAll("#embeddings figure").forEach((figure, i) => {
    figure.hidden = i !== chosen;
  }));
}

/** Returns a text's width in pixels, overestimated so that the text still fits when the saved figure is shown in a wider font. */
function widthOf(text, weight = "normal") {
  widthOf.context ??= document.createElement("canvas").getContext("2d");
  widthOf.context.font = `${weight} 11px Arial, Helvetica, sans-serif`;
  return 1.2 * widthOf.context.measureText(text).width;
}

/** Writes text wrapped to the given width, starting at y = top, and returns the y coordinate below the last line. */
function paragraph(parent, words, top, width, attributes) {
  const lines = [];
  for (const word of words.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer, attributes["font-weight"]) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  lines.forEach((line, i) => add(parent, "text", { y: top + LINE * i + 11, ...attributes }, line));
  return top + LINE * lines.length;
}

/** Writes a legend of [name, colour] pairs in rows, starting at y = top, and returns the y coordinate below it. */
function legend(parent, keys, top, width) {
  let [x, y] = [0, top];
  for (const [name, fill] of keys) {
    if (x > 0 && x + 15 + widthOf(name) > width) [x, y] = [0, y + LINE];
    const key = add(parent, "g", { class: "key", transform: `translate(${x} ${y + 7})` });
    add(key, "circle", { cx: 6, r: 4.5, fill });
    label(key, 15, 4, name, "start");
    x += 25 + widthOf(name);
  }
  return keys.length > 0 ? y + LINE + MARGIN : top;
}

/** Appends a self-contained figure with a title, the output of draw, a legend and a note. The figure grows to fit them all. */
function addFigure(section, { kind, title, keys = [], note }, draw) {
  const figure = section.appendChild(document.createElement("figure"));
  figure.dataset.kind = kind;
  figure.dataset.name = `${kind} ${title}`.slice(0, 120).toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/-$/, "");
  const frame = figure.appendChild(document.createElement("div"));
  frame.className = "scrolls";
  const svg = add(frame, "svg", { role: "img", "font-family": "Arial, Helvetica, sans-serif", "font-size": 11 });
  add(svg, "title", {}, title);
  const ground = add(svg, "rect", { fill: "#fff" });
  const page = add(svg, "g", { fill: "#222" });
  const drawing = add(page, "g");
  draw(drawing);
  const box = drawing.getBBox();
  const inner = Math.max(WIDTH - 2 * MARGIN, box.width + 4 * MARGIN);
  const top = paragraph(page, title, 0, inner, { "font-weight": "bold" }) + MARGIN;
  drawing.setAttribute("transform", `translate(${(inner - box.width) / 2 - box.x} ${top - box.y})`);
  const bottom = paragraph(page, note, legend(page, keys, top + box.height + MARGIN, inner), inner, { fill: "#555" });
  const [width, height] = [Math.max(inner, page.getBBox().width), bottom].map((length) => Math.ceil(length + 2 * MARGIN));
  page.setAttribute("transform", `translate(${MARGIN} ${MARGIN})`);
  Object.entries({ width, height }).forEach(([name, value]) => [svg, ground].forEach((element) => element.setAttribute(name, value)));
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  fit(figure);
  figure.appendChild(document.createElement("figcaption"));
  offerSaving(figure);
}

/** Returns a function that maps the points into a square centred on (x, y), with the same scale on both axes and y upward. */
function fitting(points, x, y, side) {
  const range = (axis) => points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]);
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  const scale = side / (Math.max(right - left, top - bottom) || 1);
  const place = (p) => [x + (p[0] - (left + right) / 2) * scale, y - (p[1] - (bottom + top) / 2) * scale];
  return Object.assign(place, { scale, middle: [(left + right) / 2, (bottom + top) / 2] });
}

/** Draws square axes with ticks and labels around the points, and returns the function that maps a point to pixels. */
function addAxes(svg, points, names) {
  const side = 280;
  const place = fitting(points, side / 2, side / 2, side - 20);
  add(svg, "rect", { width: side, height: side, fill: "none", stroke: "#555" });
  const halfWidth = side / 2 / place.scale;
  const power = 10 ** Math.floor(Math.log10(halfWidth / 2));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= halfWidth / 2.5);
  let widest = 0;
  place.middle.forEach((middle, axis) => {
    let free = -Infinity;
    for (let k = Math.ceil((middle - halfWidth) / step); k * step <= middle + halfWidth; k++) {
      const [at, name] = [place([k * step, k * step])[axis], brief(k * step)];
      add(svg, "path", { d: axis ? `M0 ${at}h-4` : `M${at} ${side}v4`, stroke: "#555" });
      if (axis) {
        label(svg, -7, at + 4, name, "end");
        widest = Math.max(widest, widthOf(name));
      } else if (at - widthOf(name) / 2 > free) {
        label(svg, at, side + 19, name);
        free = at + widthOf(name) / 2;
      }
    }
  });
  label(svg, side / 2, side + 36, names[0]);
  upright(svg, -12 - widest, side / 2, names[1]);
  return place;
}

/** Returns the vertices of a covariance ellipse at the given number of standard deviations. */
const ringOf = ({ centre, axes }, deviations) => Array.from({ length: 49 }, (_, i) => {
  const along = [deviations * Math.cos((i * Math.PI) / 24), deviations * Math.sin((i * Math.PI) / 24)];
  return centre.map((value, c) => axes.reduce((sum, axis, k) => sum + along[k] * axis[c], value));
});

/** A sketch is a list of polylines, each a flat list of x and y. */
const pairsOf = (line) => Array.from({ length: line.length / 2 }, (_, i) => [line[2 * i], line[2 * i + 1]]);
const verticesOf = (sketches) => sketches.flat().flatMap(pairsOf);

function sketch(svg, lines, place, colour, style = {}) {
  const isClosed = (line) => line[0] === line.at(-2) && line[1] === line.at(-1);
  for (const closed of new Set(lines.map(isClosed))) {
    const d = lines.filter((line) => isClosed(line) === closed).map((line) => pathOf(pairsOf(line).map(place))).join("");
    add(svg, "path", { d, stroke: colour, fill: closed ? colour : "none", "fill-opacity": 0.25, "stroke-linejoin": "round", ...style });
  }
}

const glyph = (svg, lines, x, y, side, colour) => sketch(svg, lines, fitting(verticesOf([lines]), x, y, side), colour);

/** Returns the legend of a population's components, and of its outliers if it has any. */
const keysOf = (population) => population.components
  .map((_, k) => [`component ${k}`, colourOf(k)])
  .concat(population.labels?.includes(-1) ? [["outlier", colourOf(-1)]] : []);
