/* global reports */

/** Opens each report in a frame, wide and narrow, and then comes back to it. What was wrong is left in this page. */
async function read() {
  const found = [];
  const pause = () => new Promise((resolve) => window.setTimeout(resolve, 50));
  for (const report of reports) {
    for (const width of [1280, 375]) {
      const frame = Object.assign(document.createElement("iframe"), { width, height: 800 });
      const loading = (go) => new Promise((resolve) => {
        frame.onload = resolve;
        go();
      }).then(pause);
      await loading(() => document.body.append(Object.assign(frame, { src: report })));
      faults(frame.contentDocument).forEach((fault) => found.push(`${report} at ${width}: ${fault}`));
      if (width === 1280) {
        const shown = () => [...frame.contentDocument.querySelectorAll("select, figure:not([hidden])")].map((each) => each.dataset.name ?? each.selectedIndex).join();
        frame.contentDocument.querySelectorAll("select").forEach((menu) => {
          menu.selectedIndex = menu.selectedIndex === menu.length - 1 ? Math.max(0, menu.length - 2) : menu.length - 1;
          menu.dispatchEvent(new Event("input", { bubbles: true }));
          menu.dispatchEvent(new Event("change", { bubbles: true }));
        });
        const before = shown();
        await loading(() => frame.contentWindow.location.assign(new URL("elsewhere.html", window.location)));
        await loading(() => frame.contentWindow.history.back());
        if (shown() !== before) found.push(`${report} shows ${shown()} after Back, and showed ${before}`);
      }
      frame.remove();
    }
  }
  document.body.textContent = [...found, `read ${reports.length}`].join("\n");
}

read();
