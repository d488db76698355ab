/** The system's Chromium, for tests that open pages. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chromium.exe", "chrome.exe"];

/** A test talks to its own server alone, so the browser's own traffic is switched off. */
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = (process.env.PATH ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const MISSING = "there is no Chromium on PATH, and the variable CHROMIUM names none";

/** A headless Playwright browser. The caller closes it. */
export function launchBrowser() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(`No browser can start: ${MISSING}.`);
  return chromium.launch({ executablePath, args: QUIET });
}

/** A suite that needs Chromium: skipped with a message where that is absent, but a failure in CI. */
export function describeBrowser(name, suite) {
  if (findChromium()) return describe(name, suite);
  if (process.env.CI) throw new Error(`CI needs a browser for "${name}": ${MISSING}.`);
  console.warn(`Skipped "${name}": ${MISSING}.`);
  return describe.skip(`${name} (needs Chromium)`, (it) => it("is skipped"));
}
