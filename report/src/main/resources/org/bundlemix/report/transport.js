/** A move that carries less than this fraction of the total mass is drawn, but not labelled. */
const MIN_LABELLED_MASS = 0.02;

/** Draws each mixture's components in a column, and the mass that moves between them as bands. */
function drawPlan(section, source, target, plan) {
  const squared = plan.parts[0] + plan.parts[1];
  const split = squared > 0 ? ` The means account for ${Math.round((100 * plan.parts[0]) / squared)}% of the squared Wasserstein distance of these moves, and the covariances for the rest.` : "";
  const hasShapes = source.components[0].shapes !== undefined;
  const note = `A band is mass that moves from a component on the left to one on the right. Each component shows its weight${hasShapes ? " and its mean" : ""}. The ${data.metric} is ${brief(plan.distance)}.${split}`;
  addFigure(section, { kind: "plan", title: `The optimal plan from ${nameOf(source)} (left) to ${nameOf(target)} (right)`, note }, (svg) => {
    const [span, thickness, minHeight] = [hasShapes ? 130 : 170, 170, hasShapes ? 38 : LINE + 2];
    const columns = [source, target].map(({ components }) => {
      let bottom = 0;
      const middles = components.map(({ weight }) => {
        const height = Math.max(minHeight, thickness * weight + 6);
        bottom += height;
        return bottom - height / 2;
      });
      return middles.map((middle) => middle - bottom / 2);
    });
    const free = [source, target].map(({ components }, side) => components.map(({ weight }, k) => columns[side][k] - (thickness * weight) / 2));
    const bands = [...plan.moves].sort((a, b) => a[0] - b[0] || a[1] - b[1]).map(([k, l, mass]) => {
      const [y0, y1] = [free[0][k], free[1][l]];
      const height = thickness * mass;
      free[0][k] += height;
      free[1][l] += height;
      const d = `M0 ${y0}C${span / 2} ${y0} ${span / 2} ${y1} ${span} ${y1}v${height}C${span / 2} ${y1 + height} ${span / 2} ${y0 + height} 0 ${y0 + height}z`;
      add(add(svg, "path", { d, fill: colourOf(k), "fill-opacity": 0.4 }), "title", {}, `${percent(mass)} from component ${k} to component ${l}`);
      return { mass, y0: y0 + height / 2, y1: y1 + height / 2 };
    });
    const taken = [];
    for (const { mass, y0, y1 } of bands.filter((band) => band.mass >= MIN_LABELLED_MASS).sort((a, b) => b.mass - a.mass)) {
      // A label goes in the middle of its band or, if that would overlap another label, near one end.
      const place = [0.5, 0.17, 0.83]
        .map((t) => [span * (1.5 * t * (1 - t) + t ** 3), y0 + (y1 - y0) * t * t * (3 - 2 * t)])
        .find(([x, y]) => taken.every((other) => Math.abs(other[0] - x) > 42 || Math.abs(other[1] - y) >= LINE));
      if (place) {
        taken.push(place);
        label(svg, place[0], place[1] + 4, percent(mass));
      }
    }
    [source, target].forEach(({ components }, side) => components.forEach(({ weight, shapes }, k) => {
      const [y, outward] = [columns[side][k], (distance) => (side ? span + distance : -distance)];
      add(svg, "rect", { x: side ? span : -6, y: y - (thickness * weight) / 2, width: 6, height: thickness * weight, fill: colourOf(k) });
      if (shapes) glyph(svg, shapes[0], outward(28), y, 32, colourOf(k));
      label(svg, outward(shapes ? 49 : 10), y + 4, `${k}: ${percent(weight)}`, side ? "start" : "end");
    }));
  });
}

/** Draws two mixtures in the plane that is common to all populations, with an arrow for each move of mass. */
function drawMixtures(section, source, target, ellipses, plan) {
  const colours = ["#555", "#b0289b"];
  const keys = [[`the mixture of ${nameOf(source)}`, colours[0]], [`the mixture of ${nameOf(target)}`, colours[1]]].slice(source === target ? 1 : 0);
  const note = "An ellipse is a component, out to one standard deviation, and is darker for a larger weight. "
    + (plan ? "An arrow is transported mass, and is thicker for more mass. " : "")
    + "The axes are the first two principal axes of all the mixtures, in the tangent space at the frame's reference point.";
  addFigure(section, { kind: "mixtures", title: `The mixtures of ${nameOf(source)} and ${nameOf(target)}`, keys, note }, (svg) => {
    const rings = ellipses.map((own) => own.map((ellipse) => ringOf(ellipse, 1)));
    const place = addAxes(svg, rings.flat(2), ["Principal axis 1", "Principal axis 2"]);
    [source, target].forEach(({ components }, side) => components.forEach(({ weight }, k) => {
      const opacity = Math.sqrt(weight);
      add(svg, "path", { d: pathOf(rings[side][k].map(place)), fill: colours[side], "fill-opacity": 0.3 * weight, stroke: colours[side], "stroke-opacity": opacity, "stroke-dasharray": side ? "none" : "4 2" });
      const [cx, cy] = place(ellipses[side][k].centre);
      if (weight > 0) add(svg, "circle", { cx, cy, r: 2.5, fill: colours[side] });
    }));
    for (const [k, l, mass] of plan?.moves ?? []) {
      const [from, to] = [place(ellipses[0][k].centre), place(ellipses[1][l].centre)];
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (length < 2) continue;
      const width = 0.4 + 5 * mass;
      const head = Math.min(0.6 * length, 4 + 2 * width) / length;
      const [x, y] = [head * (from[0] - to[0]), head * (from[1] - to[1])];
      add(svg, "path", { d: pathOf([from, [to[0] + x, to[1] + y]]), stroke: "#222", "stroke-width": width });
      add(svg, "path", { d: pathOf([to, [to[0] + x - y / 2, to[1] + y + x / 2], [to[0] + x + y / 2, to[1] + y - x / 2]]) });
    }
  });
}

/** Returns the transport plan from one population to another, if the page includes that plan. */
function planBetween(from, to) {
  if (from === to) {
    return { distance: 0, parts: [0, 0], moves: data.populations[from].components.map(({ weight }, k) => [k, k, weight]) };
  }
  const plan = data.plans[Math.max(from, to)]?.[Math.abs(from - to) - 1];
  return plan && { ...plan, moves: plan.moves.map(([k, l, mass]) => (from < to ? [k, l, mass] : [l, k, mass])) };
}

function showPlan(from, to) {
  const section = document.getElementById("plan-figures");
  const [source, target] = [data.populations[from], data.populations[to]];
  const plan = data.plans.length > 0 ? planBetween(from, to) : undefined;
  section.replaceChildren();
  if (data.plane) drawMixtures(section, source, target, [data.plane[from], data.plane[to]], plan);
  if (plan) {
    drawPlan(section, source, target, plan);
  } else {
    section.appendChild(document.createElement("p")).textContent = data.plans.length === 0
      ? "This study's metric is not based on optimal transport, so there is no transport plan to show."
      : "For a study this large, the page includes transport plans only between populations that are adjacent in the menus. Use the command 'bundlemix plan' for any other pair.";
  }
}
