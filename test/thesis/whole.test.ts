/** This thesis itself, built as a newcomer would build it. */
import fs from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { $ } from "zx";
import { describeBrowser, launchBrowser } from "../browser.ts";
import { thesisCopy } from "../project.ts";
import { describeShared, describeTool, missedReferences, shared } from "../shared.ts";

const p = thesisCopy();
let first;
beforeAll(async () => {
  first = await p.run(["build", "--strict", "--jobs", "2"], { TZ: "UTC", LC_ALL: "C" });
  expect(first.exitCode, first.stderr).toBe(0);
});

const pages = () => Object.keys(p.hashes("build/site")).filter((name) => name.endsWith(".html"));

test("it builds with every conclusion holding, and no warning", () => {
  expect(first.stderr).not.toContain("warning");
  expect(p.json("build/provenance.json").conclusions.length).toBeGreaterThan(0);
});

test("a cold build in another folder, time zone, locale and number of threads gives the same bytes", async () => {
  const twin = thesisCopy();
  await twin.run(["build", "--jobs", "1"], {
    TZ: "Asia/Kathmandu",
    LC_ALL: "fr_FR.UTF-8",
    LANG: "fr_FR.UTF-8",
  });
  expect(twin.hashes()).toEqual(p.hashes());
});

test("every figure is in the text, and says so on its face if it is simulated", () => {
  const { steps, exhibits } = p.json("build/provenance.json");
  const drawn = Object.entries(steps).filter(
    ([, { kind, outputs }]) => kind === "image" && Object.keys(outputs).length > 0,
  );
  for (const [id, { kinds }] of drawn) {
    const name = id.slice("image:".length);
    expect(exhibits.map((exhibit) => exhibit.id)).toContain(name);
    expect(p.read(`build/figures/${name}.svg`).includes("Simulated data: not evidence"), name).toBe(
      kinds.includes("simulated"),
    );
  }
});

test("no link in the site is broken, and nothing is loaded from the network", () => {
  const ids = new Map(
    pages().map((name) => [
      name,
      new Set([...p.read(`build/site/${name}`).matchAll(/ id="([^"]*)"/g)].map(([, id]) => id)),
    ]),
  );
  const broken = pages().flatMap((name) =>
    [...p.read(`build/site/${name}`).matchAll(/<(\w+)[^>]*? (?:href|src)="([^"]*)"/g)].flatMap(
      ([, tag, address]) => {
        if (address.startsWith("data:") || (tag === "a" && /^https?:/.test(address))) return [];
        const [path, id] = address.split("#");
        const target = path ? join(dirname(name), decodeURI(path)) : name;
        return p.exists(`build/site/${target}`) && (!id || ids.get(target).has(id))
          ? []
          : `${name}: ${address}`;
      },
    ),
  );
  expect([...new Set(broken)]).toEqual([]);
});

describeTool("pdftotext", "the PDF", () => {
  test("has its front matter and appendices, and no word past the margin", async () => {
    const { stdout } = await $`pdftotext -bbox ${p.path("build/thesis.pdf")} -`;
    const words = [...stdout.matchAll(/xMin="(.*?)" yMin=".*?" xMax="(.*?)" yMax=".*?">(.*?)</g)];
    // The margins are 2.6 cm of an A4 page, and punctuation may hang a little into them.
    expect(words.filter(([, left, right]) => left < 70 || right > 526).map(([, , , word]) => word)).toEqual(
      [],
    );
    const text = words.map(([, , , word]) => word).join(" ");
    for (const part of [
      "Abstract",
      "Contents",
      "List of figures",
      "List of tables",
      "References",
      "The replication table",
      "Colophon",
    ])
      expect(text).toContain(part);
    expect(text).not.toMatch(/\bNaN\b|\[object|\{\{|\{%/);
  });
});

describeBrowser("the site, from disk", () => {
  let browser;
  const open = async (name, width) => {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    await page.goto(pathToFileURL(p.path(`build/site/${name}`)).href);
    return page;
  };
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  test.each([
    ["by mouse", 1280, (link) => link.click()],
    ["by keyboard, on a phone", 360, (link) => link.press("Enter")],
  ])("leads from a number in the prose to the raw file, %s", async (_, width, follow) => {
    const page = await open("20-calibration.html", width);
    await follow(page.locator('p a[title="qis.premium.sd.snr"]').first());
    await page.waitForURL(/lineage/);
    expect(await page.textContent("tr:target")).toContain("0.2843");
    await follow(page.locator("a.raw"));
    await page.waitForURL(/raw/);
    expect(await page.textContent("body")).toBe(p.read("data/raw/qis-premium.csv"));
  });

  test("no page is wider than a phone", async () => {
    const lineage = [
      "index",
      "parameters",
      "stage~qis.charge",
      "figure~qis-causes",
      "source~qis-premium",
    ].map((name) => `lineage/${name}.html`);
    for (const name of [...pages().filter((one) => !one.includes("/")), ...lineage]) {
      const page = await open(name, 360);
      expect(await page.evaluate("document.documentElement.scrollWidth"), name).toBe(360);
      await page.close();
    }
  });
});

test("whatever changes with a raw file had that file in its lineage", async () => {
  const { steps, sources } = p.json("build/provenance.json");
  const targets = Object.keys(steps).filter((id) => ["stage", "table", "figure"].includes(steps[id].kind));
  const raw = Object.entries(sources).filter(([, { file }]) => file?.startsWith("data/raw/"));
  expect(raw).toHaveLength(Object.keys(p.hashes("data/raw")).length);

  for (const [id, { file }] of raw) {
    const original = p.read(file);
    // The last digit of the last number that the reader accepts with another value; failing that, a name.
    const spots = [...original.matchAll(/\d(?=%?(,|$))/gm)].slice(-4).reverse();
    const edits = [
      ...spots.map(
        ({ index, 0: digit }) =>
          `${original.slice(0, index)}${digit === "9" ? 8 : +digit + 1}${original.slice(index + 1)}`,
      ),
      original.replaceAll("Assistance", "Help"),
    ];
    let ran = [];
    for (const edited of edits) {
      p.write(file, edited);
      const { ok, stdout, stderr } = await p.run(["build", ...targets, "--out", "scratch", "--json"]);
      // A frozen stage cannot run again, and says so instead.
      const [, frozen] = /(\S+) must run again/.exec(stderr) ?? [];
      ran = ok ? JSON.parse(stdout).ran : frozen ? [`source:${id}`, frozen] : [];
      if (ran.length > 1) break;
    }
    p.write(file, original);
    expect(ran.length, `an edit of ${file} reached nothing`).toBeGreaterThan(1);
    expect(
      ran.filter((step) => !steps[step].sources.includes(id)),
      file,
    ).toEqual([]);
  }
}, 1_800_000);

describeShared("with the external data", () => {
  test("every frozen result is what its source gives today", async () => {
    const states = await p.ask("freeze", "--check", "--data", shared("data"));
    expect(Object.entries(states)).toEqual(Object.keys(states).map((id) => [id, "unchanged"]));
    expect(Object.keys(states)).toHaveLength(fs.readdirSync(p.path("data/frozen")).length);
  });

  test("every reference value holds, and the values are the same raw and frozen", async () => {
    expect((await p.ask("build", "--strict", "--data", shared("data"), "--out", "raw")).frozen).toEqual([]);
    expect(missedReferences(p.json("build/values.json"), "")).toEqual([]);
    expect(p.json("raw/values.json")).toEqual(p.json("build/values.json"));
  });
});
