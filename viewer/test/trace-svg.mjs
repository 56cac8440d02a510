// Prints the shapes of an SVG file as Chromium lays them out: JSON lists of points, in millimetres with y upwards.
// usage: node trace-svg.mjs FILE.svg
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";

/** Runs in the page. */
function traceShapes(text) {
  const MILLIMETRES = 25.4 / 96;
  // As HTML, which also takes a file that names no namespace.
  document.body.innerHTML = text;
  const root = document.querySelector("svg");
  Object.assign(root.style, { position: "absolute", left: 0, top: 0 });
  const { width, height } = root.viewBox.baseVal;
  if (!root.hasAttribute("width") && width > 0)
    Object.assign(root.style, { width: `${width}px`, height: `${height}px` });
  const lines = [];
  for (const shape of root.querySelectorAll("path, rect, circle, ellipse, line, polyline, polygon")) {
    if (shape.closest("g[inkscape\\:label^='stowkit-']")) continue;
    const subpaths = shape.tagName === "path" ? shape.getAttribute("d").split(/(?=M)/) : [undefined];
    for (const data of subpaths) {
      if (data) shape.setAttribute("d", data);
      const [length, map] = [shape.getTotalLength(), shape.getScreenCTM()];
      const count = Math.ceil(Math.max(64, (length * Math.hypot(map.a, map.b) * MILLIMETRES) / 0.25));
      const samples = shape.points ? [...shape.points, shape.points[0]] : [];
      for (let k = 0; k <= count && !shape.points; k++) samples.push(shape.getPointAtLength((length * k) / count));
      lines.push(
        samples.map((point) => point.matrixTransform(map)).map(({ x, y }) => [x * MILLIMETRES, -y * MILLIMETRES]),
      );
    }
  }
  return lines;
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage({ offline: true });
console.log(JSON.stringify(await page.evaluate(traceShapes, readFileSync(process.argv[2], "utf8"))));
await browser.close();
