import { describe, expect, it } from "vitest";
import { ITEM_IDS } from "../../pipeline/models/survey/items.ts";
import { RATES } from "../../pipeline/questionnaire/http/rates.ts";
import { answersFor, call, respondent } from "../../scripts/bench/questionnaire/driver.ts";
import { project } from "../project.ts";
import { advance, labelOf, rowsOf, started } from "./helpers.ts";

const folder = project();
const rowsFor = (browser) =>
  rowsOf(folder.path("responses/survey.csv")).filter((row) => row.respondent === labelOf(browser));
const hasSlider = ({ fields }) => fields[0]?.kind === "slider";
const server = await started(folder.dir);

describe("what a respondent is sent", () => {
  const BIASES =
    /anchor|ancr(e|age)|bias|biais|framing|cadrage|stat(us|u) quo|confirmation|overconfid|availab|disponibilit|fallacy|gambler|cogniti|\barms?\b|scenario|own-first|shaded|narrow|1\.67/i;
  const ITEM_NAMES = new RegExp(`\\b([qc][1-6]|${ITEM_IDS.filter((id) => id.includes("_")).join("|")})\\b`);
  /** Of each group, a respondent may see one at most. */
  const RIVALS = [
    [/burglar|cambriol/i, /motor insurance claims|sinistres automobiles/i],
    [/\b62\s?%/, /\b124\s?%/],
    [/will be saved|seront sauvées/, /will die|mourront/],
    [/"start":240/, /"start":300/],
    [/"ticks":\[240/, /"ticks":\[140/],
    [/"value":65\}/, /"value":135\}/],
    [/1[.,]002/, /1[.,]005/],
    [/54\D930/, /80\D700/],
  ];

  it("names no bias, item or other arm before the closing page, which explains", async () => {
    const assets = await Promise.all(["/", "/app.js", "/app.css"].map((path) => call(server.url, path)));
    const shared = assets.map(({ text }) => text).join("\n");
    const seen = new Set();
    for (let person = 0; person < 6; person++) {
      const browser = respondent(server.url, person % 2 ? "fr" : "en");
      let [sent, reply] = [shared, await browser.look()];
      while (reply.page.button) {
        sent += reply.text;
        reply = await browser.send(answersFor(reply.page, person));
      }
      expect(sent.match(BIASES)?.[0]).toBeUndefined();
      expect(sent.match(ITEM_NAMES)?.[0]).toBeUndefined();
      for (const group of RIVALS) {
        const shown = group.filter((version) => version.test(sent));
        expect(shown.length, String(group)).toBeLessThan(2);
        for (const version of shown) seen.add(version);
      }
      expect(reply.text).toMatch(/cognitive biases|biais cognitifs/);
    }
    expect(RIVALS.flat().filter((version) => !seen.has(version))).toEqual([]);
  });

  it("is the same after a reload, and holds no answer", async () => {
    const browser = respondent(server.url);
    const page = await advance(browser, hasSlider);
    expect((await browser.look()).page).toEqual(page);
    await browser.send({ step: page.step, seconds: 1, values: [277, 319] });
    expect((await browser.look()).text).not.toMatch(/277|319/);
  });

  it("never comes from outside the three assets", async () => {
    const paths = [
      "/responses/survey.csv",
      "/survey.csv.journal",
      "/../responses/survey.csv",
      "/%2e%2e/package.json",
    ];
    for (const path of [...paths, "/main.ts", "/app.js.map", "/api/responses", "//", "/%"])
      expect((await call(server.url, path)).status, path).toBe(404);
    expect((await call(server.url, "/api/answer")).status).toBe(405);
    expect((await call(server.url, "/", { method: "POST" })).headers.allow).toBe("GET, HEAD");
  });

  it("comes from loopback, and only under that name", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect((await call(server.url, "/", { headers: { host: `localhost:${server.port}` } })).status).toBe(200);
    expect((await call(server.url, "/", { headers: { host: "survey.invalid" } })).status).toBe(403);
  });
});

describe("an answer", () => {
  it("counts once when repeated, and cannot be changed or sent early", async () => {
    const browser = respondent(server.url);
    const { step } = await advance(browser, hasSlider);
    const submission = { step, seconds: 1, values: [260, null] };
    const replies = await Promise.all([1, 2, 3].map((seconds) => browser.send({ ...submission, seconds })));
    expect(replies.map(({ status, page }) => [status, page.step])).toEqual(Array(3).fill([200, step + 1]));
    expect((await browser.send({ ...submission, values: [261, 270] })).status).toBe(409);
    expect((await browser.send({ ...submission, step: step + 2 })).status).toBe(409);
    expect(rowsFor(browser).filter(({ item }) => item.startsWith("q1"))).toMatchObject([
      { item: "q1_1y", answer: "260" },
    ]);
  });

  it("belongs to the holder of the secret, which no file reveals", async () => {
    const [owner, other] = [respondent(server.url), respondent(server.url)];
    const submission = answersFor(await advance(owner, hasSlider), 0);
    const before = rowsFor(owner);
    expect((await other.send(submission)).status).toBe(401);
    await advance(other, hasSlider);
    expect((await other.send({ ...submission, respondent: labelOf(owner) })).status).toBe(400);
    expect((await other.send(submission)).status).toBe(200);
    const headers = { ...owner.headers, authorization: `Bearer ${labelOf(owner)}` };
    const body = JSON.stringify(submission);
    expect((await call(server.url, "/api/answer", { method: "POST", headers, body })).status).toBe(401);
    expect(rowsFor(owner)).toEqual(before);
    const stored =
      folder.read("responses/survey.csv.journal") + folder.read("responses/survey.csv") + server.stderr();
    for (const trace of [owner.secret, "127.0.0.1"]) expect(stored).not.toContain(trace);
  });

  it("is refused with its reason when it is wrong, and stores nothing", async () => {
    const browser = respondent(server.url, "fr");
    const refuses = async (page, cases) => {
      const before = folder.read("responses/survey.csv.journal");
      for (const [changes, reason] of cases) {
        const { status, text } = await browser.send({ ...answersFor(page, 0), ...changes });
        expect([status, text]).toEqual([400, expect.stringContaining(reason)]);
      }
      expect(folder.read("responses/survey.csv.journal")).toBe(before);
    };
    await refuses(await advance(browser, ({ step }) => step === 1), [
      [{ values: ["=1+1", 0, 0, 1, [0], [0]] }, "values.0"],
      [{ values: [30.5, 0, 0, 1, [0], [0]] }, "values.0"],
      [{ values: [30, 3, 0, 1, [0], [0]] }, "values.1"],
      [{ values: [30, 0, 0, 1, [0, 7], [0]] }, "values.4"],
      [{ values: [30] }, "expected 6"],
      [{ seconds: -1 }, "Ces réponses"],
      [{ arm: "low" }, "arm"],
      [{ work: { exclude: [], factors: {}, tail: 1 } }, "no worksheet"],
    ]);
    const work = (changes) => ({ work: { exclude: [], factors: {}, tail: 1, ...changes } });
    await refuses(await advance(browser, ({ worksheet }) => worksheet), [
      [{ work: undefined }, "needs it"],
      [work({ exclude: ["2014:1"] }), "future"],
      [work({ exclude: ["2002:12"] }), "leave no ratio"],
      [work({ factors: { 40: 1.1 } }), "No ratio"],
      [work({ tail: 0.5 }), "out of range"],
      [work({ tail: 11 }), "work.tail"],
      [work({ method: "average" }), "work.method"],
      [{ actions: [{ seconds: 1, action: "exclude", target: "@SUM(A1)" }] }, "actions.0.target"],
    ]);
    await refuses(await advance(browser, ({ needs }) => needs === "all-or-none"), [
      [{ values: [1000, 3000, 2000, 4000, 5000] }, "supérieur au précédent"],
      [{ values: [1000, null, 3000, 4000, 5000] }, "values.1"],
    ]);
    expect((await advance(browser)).title).toBe("Merci");
  });

  it("is refused when it is too large, or not JSON", async () => {
    const { headers } = respondent(server.url);
    const post = async (body, more = {}) =>
      (await call(server.url, "/api/answer", { method: "POST", headers: { ...headers, ...more }, body }))
        .status;
    expect(await post(" ".repeat(40_000))).toBe(413);
    expect(await post(" ".repeat(40_000), { "transfer-encoding": "chunked" })).toBe(413);
    expect(await post("{}", { "content-type": "text/plain" })).toBe(415);
    for (const body of ["", "{", "null", "[]"]) expect(await post(body)).toBe(400);
  });

  it("is refused when it comes too often, while a neighbour at the same address goes on", async () => {
    const [hasty, neighbour] = [respondent(server.url), respondent(server.url)];
    await advance(hasty, ({ step }) => step === 1);
    const replies = await Promise.all(Array.from({ length: 3 * RATES.respondent.burst }, hasty.look));
    expect(replies.find(({ status }) => status === 429)).toMatchObject({
      headers: { "retry-after": "2" },
      text: expect.stringContaining("Wait a few seconds"),
    });
    expect((await advance(neighbour)).title).toBe("Thank you");
  });

  it("leaves no cell that a spreadsheet would run, in a folder that git ignores", async () => {
    await advance(respondent(server.url));
    const cells = rowsOf(folder.path("responses/survey.csv")).flatMap(Object.values);
    expect(cells.length).toBeGreaterThan(100);
    expect(cells.filter((cell) => /^[=+\-@\s]/.test(cell))).toEqual([]);
    expect(folder.read("responses/.gitignore")).toBe("*\n");
  });
});
