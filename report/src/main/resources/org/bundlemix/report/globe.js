
/** Draws points, covariance ellipses and moving frames on a sphere that the reader can rotate by dragging. */
function drawGlobe(section, population) {
  const note = "Ellipses are at two standard deviations. Short lines are the frame's basis vectors, the first one thicker; the ring is its reference point. On the page, drag to rotate.";
  addFigure(section, { kind: "sphere", title: `The mixture of ${nameOf(population)}, on the sphere`, keys: keysOf(population), note }, (svg) => turnable(svg, population));
}

function turnable(svg, population) {
  // The labels of the axes stay inside this square, however the globe is turned.
  add(svg, "rect", { x: 8, y: 0, width: 344, height: 360, fill: "#fff" });
  const scene = add(svg, "g", { fill: "none", "stroke-linecap": "round" });
  const centre = [0, 1, 2].map((axis) => population.components.reduce((sum, c) => sum + c.weight * c.globe.frame[0][axis], 0));
  let longitude = Math.atan2(centre[1], centre[0]);
  let latitude = Math.atan2(centre[2], Math.hypot(centre[0], centre[1]));

  // Returns a point's position on the screen, and its depth toward the viewer.
  const view = ([x, y, z]) => {
    const outward = x * Math.cos(longitude) + y * Math.sin(longitude);
    const east = y * Math.cos(longitude) - x * Math.sin(longitude);
    const north = z * Math.cos(latitude) - outward * Math.sin(latitude);
    return [180 + 0.165 * east, 180 - 0.165 * north, outward * Math.cos(latitude) + z * Math.sin(latitude)];
  };
  const curve = (points, stroke, width) => {
    const seen = points.map(view);
    const d = seen.slice(1).map((to, i) => (to[2] > 0 && seen[i][2] > 0 ? pathOf([seen[i].slice(0, 2), to.slice(0, 2)]) : "")).join("");
    add(scene, "path", { d, stroke, "stroke-width": width });
  };
  const arrows = ([at, first, second], stroke) => {
    curve([at, first], stroke, 2);
    curve([at, second], stroke, 0.8);
  };
  const draw = () => {
    scene.replaceChildren();
    add(scene, "circle", { cx: 180, cy: 180, r: 165, fill: "#f6f7f9", stroke: "#888" });
    (population.points ?? []).map(view).forEach(([cx, cy, depth], i) => {
      add(scene, "circle", { cx: cx.toFixed(1), cy: cy.toFixed(1), r: 1.5, fill: colourOf(population.labels[i]), opacity: depth > 0 ? 0.6 : 0.08 });
    });
    data.frames.forEach((frame) => arrows(frame, "#aaa"));
    population.components.forEach((component) => {
      curve(component.globe.ellipse, "#222", 1.2);
      arrows(component.globe.frame, "#222");
    });
    const [cx, cy, depth] = view(data.frames[0][0]);
    add(scene, "circle", { cx, cy, r: 5, stroke: "#222", opacity: depth > 0 ? 1 : 0.2 });
    ["x", "y", "z"].forEach((name, axis) => {
      const [x, y, nearness] = view([0, 1, 2].map((i) => (i === axis ? 1040 : 0)));
      add(scene, "text", { x, y, fill: nearness > 0 ? "#222" : "#bbb", "text-anchor": "middle", "font-style": "italic" }, name);
    });
  };
  svg.style.cssText = "cursor: grab; touch-action: none; user-select: none";
  svg.onpointermove = (event) => {
    if (event.buttons) {
      longitude -= event.movementX / 160;
      latitude = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, latitude + event.movementY / 160));
      draw();
    }
  };
  draw();
}
