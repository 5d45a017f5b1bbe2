import { writeFileSync } from "node:fs";

const PANELS = {
  "Generator defined once": "sync 10%",
  "Async generator defined once": "async 10%",
  "Generator written inline": "inline 10%",
};
const LABELS = { compiled: "upshot, compiled", if: "plain ifs", throw: "plain throw", effect: "Effect" };

export function drawChart(times, path) {
  const marks = [];
  let y = 26;
  marks.push(
    `<text x="12" y="${y}">Nanoseconds a call: five steps, one call in ten failing. Each panel has its own scale.</text>`,
  );
  for (const [title, key] of Object.entries(PANELS)) {
    marks.push(`<text x="12" y="${(y += 34)}" font-weight="bold">${title}</text>`);
    const bars = Object.entries(times[key])
      .filter(([name]) => name !== "baseline")
      .sort(([, a], [, b]) => a - b);
    for (const [name, ns] of bars) {
      const width = Math.round((ns / bars.at(-1)[1]) * 440);
      const fill = name === "upshot" || name === "compiled" ? "#c2410c" : "#94a3b8";
      marks.push(
        `<text x="140" y="${(y += 21)}" text-anchor="end">${LABELS[name] ?? name}</text>`,
        `<rect x="148" y="${y - 12}" width="${width}" height="15" fill="${fill}"/>`,
        `<text x="${154 + width}" y="${y}">${Math.round(ns)}</text>`,
      );
    }
  }
  const size = `width="650" height="${y + 18}"`;
  writeFileSync(
    path,
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">\n<rect ${size} fill="white"/>\n${marks.join("\n")}\n</svg>\n`,
  );
}
