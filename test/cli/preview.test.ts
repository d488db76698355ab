import { once } from "node:events";
import fs from "node:fs";
import { get } from "node:http";
import { createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { describeBrowser, launchBrowser } from "../browser.ts";
import { project } from "../project.ts";
import { blankProject, eventually, startPreview } from "./authoring.ts";

const CHAPTER = "report/10-example.md";
const STAGE = "pipeline/stages/example/premium.ts";
const PAGE = "10-example.html";

describe("a running preview", () => {
  const blank = project();
  let preview = null;
  const shows = (text, page = PAGE) =>
    eventually(async () => expect(await preview.text(page)).toContain(text));
  async function isMended() {
    await eventually(async () => expect(await preview.text(PAGE)).not.toContain("preview-error"));
    // The PDF is served once the whole build is written.
    expect((await preview.get("thesis.pdf")).status).toBe(200);
  }
  const isWritten = (text) => eventually(() => expect(blank.read("build/thesis.md")).toContain(text));

  /** A request exactly as given, which `fetch` would tidy. */
  async function statusOf(options) {
    const [response] = await once(get(preview.address, options), "response");
    return response.resume().statusCode;
  }

  beforeAll(async () => {
    await blank.ask("init", "--blank", ".");
    preview = await startPreview(blank.dir);
  });
  afterAll(() => preview?.stop());

  it("serves the site on loopback, with the PDF that it links to", async () => {
    expect(preview.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await preview.text()).toContain("<h1>My thesis</h1>");
    expect(await preview.text(`${PAGE}?from=here`)).toContain("premium of €132 thousand");
    expect((await preview.get("assets/site.css")).headers.get("content-type")).toMatch(/^text\/css/);
    const pdf = await preview.get("thesis.pdf");
    expect(pdf.headers.get("content-type")).toBe("application/pdf");
    expect(Buffer.from(await pdf.arrayBuffer()).equals(fs.readFileSync(blank.path("build/thesis.pdf")))).toBe(
      true,
    );
  });

  it("writes just what a build writes, with no reload script", async () => {
    expect(await preview.text(PAGE)).toContain("EventSource");
    await blank.ask("build", "--out", "plain");
    expect(blank.hashes("build")).toEqual(blank.hashes("plain"));
  });

  it("serves outputs alone, and only under its own name", async () => {
    blank.write("build/notes.txt", "not an output");
    for (const path of ["/thesis.yaml", "/../thesis.yaml", "/%2e%2e/thesis.yaml", "/notes.txt", "/assets/"])
      expect(await statusOf({ path }), path).toBe(404);
    expect(await statusOf({ path: "/%" })).toBe(400);
    expect(await statusOf({ method: "POST" })).toBe(405);
    for (const host of ["elsewhere.example", "localhost.elsewhere.example"])
      expect(await statusOf({ headers: { host } }), host).toBe(403);
    expect(await statusOf({ headers: { host: "localhost:8080" } })).toBe(200);
  });

  it("follows a chapter saved by renaming, a parameter, the data and the code", async () => {
    blank.write("draft", blank.read(CHAPTER).replace("losses averaged", "claims averaged"));
    fs.renameSync(blank.path("draft"), blank.path(CHAPTER));
    await shows("claims averaged");
    blank.edit("thesis.yaml", "loading: 0.1", "loading: 0.05");
    await shows("premium of €126 thousand");
    blank.edit("data/raw/losses.csv", "2021,140", "2021,540");
    await shows("premium of €210 thousand");
    blank.edit(STAGE, "(1 + loading)", "(1 + 2 * loading)");
    await shows("premium of €220 thousand");
    await isWritten("220 thousand");
  });

  it("follows a chapter that comes and goes", async () => {
    blank.write("report/20-more.md", "# More\n\nA second chapter.\n");
    await shows("A second chapter.", "20-more.html");
    await isWritten("A second chapter.");
    blank.remove("report/20-more.md");
    await shows("no such page", "20-more.html");
    await eventually(() => expect(blank.exists("build/site/20-more.html")).toBe(false));
  });

  it.each([
    ["a chapter", CHAPTER, "example.years", "example.yeers", "report/10-example.md:3"],
    ["thesis.yaml", "thesis.yaml", "language: en", "language: [", "thesis.yaml:"],
    ["the code", STAGE, "const amounts =", "const amounts = =", "premium.ts:"],
    ["the data, as text", "data/raw/losses.csv", "2020,95", "2020,<b>95", "&#60;b&#62;95"],
  ])("shows a fault in %s over the last good page, and recovers", async (_, file, good, bad, message) => {
    await isMended();
    const before = blank.hashes();
    blank.edit(file, good, bad);
    await shows(message);
    expect(await preview.text(PAGE)).toContain("premium of €220 thousand");
    expect(preview.stderr).toContain(`error: ${file}`);
    expect(blank.hashes()).toEqual(before);
    blank.edit(file, bad, good);
    await isMended();
  });

  it("shows a fault that only the PDF has", async () => {
    blank.write("report/theme/thesis.typ", "#let broken = (");
    await shows("preview-error");
    blank.remove("report/theme");
    await isMended();
  });

  it("leaves an endless loop when the code is saved again", async () => {
    const good = blank.read(STAGE);
    blank.edit(STAGE, "const amounts =", 'console.log("looping"); for (;;); const amounts =');
    await eventually(() => expect(preview.stderr).toContain("looping"));
    blank.write(STAGE, good.replace("2 * loading", "3 * loading"));
    await shows("premium of €230 thousand");
  });

  describeBrowser("in a browser", () => {
    it("reloads the page at a save, at a fault and when it is mended", async () => {
      const browser = await launchBrowser();
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      page.setDefaultTimeout(180_000);
      await page.goto(preview.address + PAGE);
      blank.edit(CHAPTER, "# An example", "# A fresh title");
      await page.getByRole("heading", { name: "A fresh title" }).waitFor();
      blank.edit(CHAPTER, "example.years", "example.yeers");
      expect(await page.getByRole("alert").textContent()).toContain("example.yeers");
      blank.edit(CHAPTER, "example.yeers", "example.years");
      await page.getByRole("alert").waitFor({ state: "detached" });
      await page.getByText("Over 5 years").waitFor();
    });
  });

  it("stops at Ctrl+C", async () => {
    expect(await preview.stop()).toBe(130);
  });
});

describe("starting a preview", () => {
  it("waits for a missing file outside the project, then follows it", async () => {
    const [blank, outside] = [await blankProject(), project()];
    blank.edit(
      "thesis.yaml",
      "parameters:",
      `sources: { losses: { file: ${outside.path("mine.csv")} } }\nparameters:`,
    );
    const preview = await startPreview(blank.dir, ["--port", "0", "--set", "example.loading=0.5"]);
    onTestFinished(() => preview.stop());
    const first = await preview.get();
    expect([first.status, await first.text()]).toEqual([500, expect.stringContaining("there is no file")]);
    for (const amount of [200, 400]) {
      outside.write("mine.csv", `year,amount\n2001,${amount}\n`);
      await eventually(async () => expect(await preview.text(PAGE)).toContain(`€${1.5 * amount} thousand`));
    }
    expect(preview.stderr.match(/there is no file/g)).toHaveLength(1);
    await eventually(() => expect(preview.stderr).toContain("this conclusion does not hold"));
  });

  it("refuses a port in use, and wrong usage", async () => {
    const blank = await blankProject();
    const holder = createServer().listen(0, "127.0.0.1");
    await once(holder, "listening");
    onTestFinished(() => holder.close());
    const { port } = holder.address();
    for (const [where, args, code, message] of [
      [blank, ["--port", port], 1, `port ${port} is in use`],
      [blank, ["--port", "65536"], 2, "from 0 to 65535"],
      [blank, ["--port", "0", "--set", "example.lodaing=1"], 2, "example.loading"],
      [project(), ["--port", "0"], 2, "no thesis.yaml"],
    ]) {
      const { exitCode, stderr } = await where.run(["preview", ...args]);
      expect([exitCode, stderr]).toEqual([code, expect.stringContaining(message)]);
    }
  });
});
