/** Returns what a reader could not read or could misread on a page, with every fold open and under every colouring. */
function faults(page = document) {
  const found = new Set();
  const view = page.defaultView;
  const colours = new Map();
  page.querySelectorAll("details").forEach((fold) => { fold.open = true; });
  const menu = page.getElementById("colouring");
  for (let choice = 0; choice < (menu?.length ?? 1); choice++) {
    if (menu) {
      menu.selectedIndex = choice;
      menu.dispatchEvent(new view.Event("change"));
    }
    if (page.documentElement.scrollWidth > page.documentElement.clientWidth) found.add("the page scrolls sideways");
    for (const figure of page.querySelectorAll("figure:not([hidden])")) {
      const report = (fault) => found.add(`${figure.dataset.name}: ${fault}`);
      checkTexts(figure.querySelector("svg"), view.innerWidth >= 1280 ? 9 : 8, report);
      checkColours(figure, colours, report);
    }
  }
  const names = [...page.querySelectorAll("figure")].map((figure) => figure.dataset.name);
  names.filter((name, i) => names.indexOf(name) < i).forEach((name) => found.add(`two figures are saved as ${name}`));
  for (const cell of page.querySelectorAll("td")) {
    const range = page.createRange();
    range.selectNodeContents(cell);
    if (/^[-\d.e%]+$/.test(cell.textContent) && new Set([...range.getClientRects()].map((box) => box.top)).size > 1) found.add(`the number ${cell.textContent} is broken`);
  }
  return [...found];
}

function checkTexts(svg, smallest, report) {
  if (!(svg.getAttribute("width") > 0 && svg.getAttribute("height") > 0)) report("it has no size");
  if (/NaN|undefined|Infinity/.test(svg.outerHTML)) report("it has a value that is no number");
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].map((text) => ({ text, box: text.getBoundingClientRect() }));
  texts.forEach(({ text, box }, i) => {
    const { a, b } = text.getScreenCTM();
    const size = parseFloat(svg.ownerDocument.defaultView.getComputedStyle(text).fontSize) * Math.hypot(a, b);
    if (size < smallest) report(`text is ${size.toFixed(1)} px high`);
    if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) report(`"${text.textContent}" is cut off`);
    if (text.textContent.endsWith("…") && text.textContent.length < 60) report(`"${text.textContent}" is cut short`);
    // A line's box has a pixel or so of room above and below its letters.
    const depth = (other, low, high) => Math.min(box[high], other[high]) - Math.max(box[low], other[low]);
    texts.slice(0, i)
      .filter((other) => depth(other.box, "left", "right") > 1 && depth(other.box, "top", "bottom") > 1)
      .forEach((other) => report(`"${text.textContent}" overlaps "${other.text.textContent}"`));
  });
}

/** A name in a legend has one colour. So has a replicate's dot, wherever a figure's legend or axis has its level. */
function checkColours(figure, colours, report) {
  const remember = (name, colour) => {
    if ((colours.get(name) ?? colour) !== colour) report(`${name} has two colours`);
    colours.set(name, colour);
  };
  const term = figure.querySelector("svg > title").textContent.match(/(?:by|along) (.*)$/)?.[1];
  figure.querySelectorAll(".key circle").forEach((dot) => {
    const name = dot.parentNode.textContent;
    if (!name.startsWith("the mixture of ")) remember(name, dot.getAttribute("fill"));
  });
  if (term && !term.includes(":")) {
    figure.querySelectorAll("circle > title").forEach((tip) => {
      const colour = tip.parentNode.getAttribute("fill");
      if (figure.querySelector(".key circle") || figure.dataset.kind === "difference" && colour !== "#555") remember(`${tip.textContent} by ${term}`, colour);
    });
  }
}
