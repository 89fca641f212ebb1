"use strict";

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
  figure.querySelector("figcaption").append(button);
}

document.querySelectorAll("figure").forEach(offerSaving);
