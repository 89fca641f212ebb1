function shownOf(population, count) {
  return count < population.size ? ` ${count} of ${population.size} are shown.` : "";
}

function drawOutlines(section, population) {
  const note = "Positions are as in the input, with x to the right and y upward." + shownOf(population, population.labels.length);
  addFigure(section, { kind: "outlines", title: `The outlines of ${nameOf(population)}, in place`, keys: keysOf(population), note }, (svg) => {
    const place = fitting(verticesOf(population.outlines), 160, 160, 308);
    population.outlines.forEach((lines, i) => sketch(svg, lines, place, colourOf(population.labels[i])));
    add(svg, "rect", { width: 320, height: 320, fill: "none", stroke: "#555" });
  });
}

function drawGallery(section, population) {
  const all = population.gallery ?? { labels: population.labels, shapes: population.outlines };
  const count = Math.min(64, all.labels.length);
  const columns = Math.ceil(Math.sqrt(count));
  const cell = 340 / Math.max(columns, 3);
  const note = "Each is scaled to fill its grid cell." + shownOf(population, count);
  addFigure(section, { kind: "shapes", title: `The observations of ${nameOf(population)}, by component`, keys: keysOf(population), note }, (svg) => {
    for (let i = 0; i < count; i++) {
      const item = Math.floor(((i + 0.5) * all.labels.length) / count);
      glyph(svg, all.shapes[item], ((i % columns) + 0.5) * cell, (Math.floor(i / columns) + 0.5) * cell, 0.8 * cell, colourOf(all.labels[item]));
    }
  });
}

function drawMatrix(section, population) {
  const { labels, largest, shades } = population.matrix;
  const n = labels.length;
  const side = 270;
  const note = "The observations are sorted by component." + shownOf(population, n);
  const title = `The distances between the observations of ${nameOf(population)}`;
  addFigure(section, { kind: "observation-distances", title, keys: keysOf(population), note }, (svg) => {
    const grid = add(svg, "g", { transform: `scale(${side / n})`, "shape-rendering": "crispEdges" });
    const cells = data.ramp.map(() => []);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const [high, low] = [Math.max(i, j), Math.min(i, j)];
        cells[i === j ? 0 : shades.charCodeAt((high * (high - 1)) / 2 + low) - 97].push(`M${j} ${i}h1v1h-1z`);
      }
      add(grid, "path", { d: `M${-n / 30} ${i}h${n / 40}v1h${-n / 40}zM${i} ${n + n / 120}h1v${n / 40}h-1z`, fill: colourOf(labels[i]) });
    }
    const step = side / data.ramp.length;
    data.ramp.forEach((fill, shade) => {
      add(grid, "path", { d: cells[shade].join(""), fill });
      add(svg, "rect", { x: side + 10, y: side - (shade + 1) * step, width: 10, height: step, fill, "shape-rendering": "crispEdges" });
    });
    label(svg, side + 24, 8, brief(largest), "start");
    label(svg, side + 24, side, "0", "start");
    upright(svg, side + 36, side / 2, "Distance");
  });
}

function drawPlane(section, population) {
  const { percent: shares, points, ellipses } = population.plane;
  const note = "This is the tangent space at the population's mean. An ellipse is a component, out to two standard deviations." + shownOf(population, points.length);
  const title = `The mixture of ${nameOf(population)}, on its own principal axes`;
  addFigure(section, { kind: "tangent-pca", title, keys: keysOf(population), note }, (svg) => {
    const rings = ellipses.map((ellipse) => ringOf(ellipse, 2));
    const place = addAxes(svg, points.concat(rings.flat()), shares.map((share, k) => `PC ${k + 1} (${share}% of the variance)`));
    points.map(place).forEach(([cx, cy], i) => add(svg, "circle", { cx, cy, r: points.length > 300 ? 1.5 : 2.8, fill: colourOf(population.labels[i]), opacity: 0.75 }));
    rings.forEach((ring, k) => add(svg, "path", { d: pathOf(ring.map(place)), fill: "none", stroke: colourOf(k) }));
  });
}

function drawModes(section, { name, components }) {
  const drawable = components[0].shapes !== undefined;
  const row = drawable ? 88 : 44;
  const note = (drawable ? "The filled shape is the mean; the solid and dashed lines are at −2 and +2 standard deviations. " : "")
    + "The numbers are the standard deviation along the axis, and its share of the component's variance.";
  addFigure(section, { kind: "modes", title: `The principal axes of each component of ${nameOf({ name })}`, note }, (svg) => {
    const longest = Math.max(Number.MIN_VALUE, ...components.flatMap((component) => component.deviations));
    const numbers = ({ variance }, deviation) => `${Number(deviation.toPrecision(2))} (${Math.round((100 * deviation ** 2) / (variance || 1))}%)`;
    const pitch = Math.max(88, ...components.flatMap((component) => component.deviations.map((deviation) => widthOf(numbers(component, deviation)))));
    const x = (mode) => 84 + pitch * (mode + 0.5);
    [0, 1, 2].slice(0, Math.max(...components.map((c) => c.deviations.length))).forEach((mode) => label(svg, x(mode), 10, `Axis ${mode + 1}`));
    components.forEach((component, k) => {
      const { weight, deviations, shapes } = component;
      const y = 14 + row * (k + 0.42);
      label(svg, 0, y - 3, `Component ${k}`, "start");
      label(svg, 0, y + 11, percent(weight), "start");
      deviations.forEach((deviation, mode) => {
        if (drawable) {
          const place = fitting(verticesOf(shapes), x(mode), y, 64);
          sketch(svg, shapes[0], place, colourOf(k), { "stroke-opacity": 0.5, "fill-opacity": 0.4 });
          sketch(svg, shapes[1 + 2 * mode], place, "#222", { fill: "none" });
          sketch(svg, shapes[2 + 2 * mode], place, "#222", { fill: "none", "stroke-dasharray": "3 2" });
        } else {
          add(svg, "rect", { x: x(mode) - 38, y: y - 7, width: (76 * deviation) / longest, height: 14, fill: colourOf(k) });
        }
        label(svg, x(mode), y + row * 0.5, numbers(component, deviation));
      });
    });
  });
}

function showPopulation(index) {
  const section = document.getElementById("population-figures");
  const population = data.populations[index];
  section.replaceChildren();
  if (population.outlines) drawOutlines(section, population);
  if (data.frames) drawGlobe(section, population);
  if (population.plane) drawPlane(section, population);
  if (population.matrix) drawMatrix(section, population);
  if (population.outlines || population.gallery) drawGallery(section, population);
  drawModes(section, population);
}

const [chosen, from, to] = ["population", "from", "to"].map((id) => {
  // With a single population the page has no transport section, so its two menus are missing.
  const select = document.getElementById(id) ?? document.createElement("select");
  data.populations.forEach((population) => select.add(new Option(population.name)));
  return select;
});
[from.selectedIndex, to.selectedIndex] = data.pair;
chosen.selectedIndex = data.pair[0];
if (data.populations.length < data.populationCount) {
  document.getElementById("thinned").textContent = `The menus list ${data.populations.length} of the ${data.populationCount} populations, evenly spaced.`;
}
if (from.isConnected) follow([from, to], showPlan);
follow([chosen], showPopulation);
