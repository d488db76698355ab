import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { ITEM_IDS, ITEMS } from "../../pipeline/models/survey/items.ts";
import { answersFor, respondent } from "../../scripts/bench/questionnaire/driver.ts";
import { project } from "../project.ts";
import { labelOf, rowsOf, started, tally } from "./helpers.ts";

const RESPONDENTS = 200;
/** Each sends 15 or 16 pages. */
const KILLS_AFTER = [700, 2000];
const PATIENCE_MS = 240_000;

it("200 respondents at once, with two kills on the way, lose and duplicate nothing", async () => {
  const folder = project();
  const file = folder.path("answers.csv");
  const start = (...flags) => started(folder.dir, "--responses", file, ...flags);
  let server = await start();
  const browsers = Array.from({ length: RESPONDENTS }, (_, person) =>
    respondent(server.url, person % 2 ? "fr" : "en"),
  );
  const deadline = Date.now() + PATIENCE_MS;
  /** The pages that each has had acknowledged. */
  const steps = browsers.map(() => 0);
  const restarts = [];
  let [acknowledged, retries] = [0, 0];

  async function killAndRestart() {
    await server.stop("SIGKILL");
    const [promised, rows] = [[...steps], rowsOf(file)];
    const lines = folder.read("answers.csv.journal").split("\n").slice(1, -1);
    server = await start("--port", server.port);
    return { promised, rows, recorded: tally(lines.map((line) => `r${JSON.parse(line).key.slice(0, 12)}`)) };
  }

  async function insist(ask) {
    for (; Date.now() < deadline; retries++) {
      const reply = await ask().catch(() => setTimeout(500));
      if (reply?.status === 200) return reply.page;
      if (reply) throw new Error(reply.text);
    }
    throw new Error("The server did not come back.");
  }

  await Promise.all(
    browsers.map(async (browser, person) => {
      for (let page = await insist(browser.look); page.button; steps[person] = page.step) {
        const submission = answersFor(page, person);
        page = await insist(() => browser.send(submission));
        expect(page.step).toBe(submission.step + 1);
        if (KILLS_AFTER.includes(++acknowledged)) restarts.push(killAndRestart());
      }
      browser.leave();
    }),
  );
  const rows = rowsOf(file);

  expect([restarts.length, retries > 0]).toEqual([2, true]);
  for (const atKill of await Promise.all(restarts)) {
    expect(atKill.rows).toEqual(rows.slice(0, atKill.rows.length));
    const profiles = new Set(atKill.rows.map((row) => row.respondent));
    for (const [person, browser] of browsers.entries()) {
      expect(atKill.recorded[labelOf(browser)] ?? 0).toBeGreaterThanOrEqual(atKill.promised[person]);
      if (atKill.promised[person] >= 2) expect(profiles.has(labelOf(browser))).toBe(true);
    }
  }
  for (const [person, label] of browsers.map(labelOf).entries()) {
    const own = rows.filter((row) => row.respondent === label);
    const row = (item) => own.find((one) => one.item === item);
    const expected = ITEM_IDS.filter((id) => id !== "c2_review" || row("c2_exclusions").arm === "own-first");
    expect(own.map(({ item }) => item).sort()).toEqual(expected.sort());
    expect(["age", "q1_5y", "c4_exclusions"].map((item) => row(item).answer)).toEqual([
      String(16 + (person % 40)),
      String(210 + (person % 40)),
      `${2010 + (person % 5)}:1`,
    ]);
  }
  expect(new Set(rows.map((row) => row.respondent)).size).toBe(RESPONDENTS);
  for (const item of [
    "q1_1y",
    "q2",
    "q3_1y",
    "q5",
    "q6",
    "c1_tail",
    "c2_exclusions",
    "c3_reserve",
    "c4_exclusions",
  ]) {
    const sizes = tally(rows.filter((row) => row.item === item).map(({ arm }) => arm));
    const { arms } = ITEMS[item];
    for (const arm of arms) expect(Math.abs(sizes[arm] - RESPONDENTS / arms.length)).toBeLessThan(1);
  }
});
