import { afterAll, beforeAll, expect, it } from "vitest";
import { respondent } from "../../scripts/bench/questionnaire/driver.ts";
import { describeBrowser, launchBrowser } from "../browser.ts";
import { thesisCopy } from "../project.ts";
import { advance, rowsOf, started } from "./helpers.ts";

describeBrowser("the questionnaire in Chromium", () => {
  const thesis = thesisCopy();
  const faults = [];
  /** What each respondent stored, by item. */
  const stored = [];
  let browser = null;
  let server = null;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), started(thesis.dir)]);
  });
  afterAll(() => browser?.close());

  async function visit(locale, width) {
    const page = await (await browser.newContext({ locale, viewport: { width, height: 700 } })).newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(server.url) || faults.push(request.url()));
    await page.goto(server.url);
    const title = () => page.textContent("h1");
    const button = (name) => page.getByRole("button", { name });
    /** Checks that the page fits its screen, then does what leads to another. */
    async function turn(act = () => page.click(".primary")) {
      const old = page.getByRole("heading", { level: 1, name: await title(), exact: true });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      await act();
      await old.waitFor({ state: "detached" });
    }
    const reserve = async () => Number((await page.textContent(".total strong")).replace(/\D/g, ""));
    async function answers() {
      const [label] = /r[0-9a-f]{12}/.exec(await page.textContent("main"));
      const rows = rowsOf(thesis.path("responses/survey.csv")).filter((row) => row.respondent === label);
      stored.push(Object.fromEntries(rows.map(({ item, answer }) => [item, answer])));
      expect(faults).toEqual([]);
      return stored.at(-1);
    }
    return { page, title, button, turn, reserve, answers };
  }

  /** Leaves out one ratio in each of the middle cases, and gives C3's reserve. */
  async function middleCases({ page, title, turn, reserve }, leaveOut) {
    let household = 0;
    while (!(await page.locator(".worksheet fieldset").count())) {
      const name = await title();
      if (/colleague|confrère/.test(name))
        expect(await page.locator("del").allTextContents()).toHaveLength(1);
      await leaveOut(page.locator("tr:nth-child(2) td .ratio").first());
      if (/Household|habitation/.test(name)) household = await reserve();
      await turn();
    }
    return household;
  }

  it("is completed in English with a mouse, through a reload and a restart of the server", async () => {
    const session = await visit("en-GB", 1280);
    const { page, title, button, turn, reserve, answers } = session;
    const tick = (name, k = 0) => page.getByLabel(name, { exact: true }).nth(k).check();
    await turn();
    await page.getByLabel("How old").fill("7");
    await page.click(".primary");
    await page.getByText("Enter a whole number from 16 to 90.").waitFor();
    await page.getByLabel("How old").fill("34");
    await page.getByLabel("experience").fill("2.5");
    for (const name of ["Woman", "In consulting or audit", "Mack", "Chain ladder"]) await tick(name);
    await tick("Mack", 1);
    await tick("None", 1);
    await turn();

    const sliders = page.getByRole("slider");
    const start = await sliders.last().inputValue();
    await sliders.first().fill("268");
    await page.getByText("And five years later").click();
    await page.reload();
    expect([await sliders.first().inputValue(), await sliders.last().inputValue()]).toEqual(["268", start]);
    await page.click(".primary");
    expect(await page.getByRole("alert").last().textContent()).toContain("no answer yet");
    await turn(() => button("Continue without answering").click());

    await page.getByLabel("cyber attack").check();
    await sliders.click();
    await server.stop("SIGKILL");
    await page.click(".primary");
    await page.getByText("The server cannot be reached").waitFor();
    server = await started(thesis.dir, "--port", server.port);
    await turn();
    await page.getByLabel("in 2021").fill("101.5");
    await page.getByLabel("in 2025").fill("99");
    await turn();
    await page.getByLabel("Neither").check();
    await turn();
    await tick("No");
    await page.getByLabel("your estimate").fill("96%");
    await turn();
    await page.getByLabel("Programme A").check();
    await turn();
    await page.getByLabel("Yes, start").check();
    await turn();

    // The plain chain ladder gives 348 million.
    const tail = page.getByLabel("Tail factor");
    await tail.fill("1");
    await tail.press("Enter");
    const plain = await reserve();
    expect([await title(), Math.round(plain / 1000)]).toEqual(["Motor liability", 348]);
    const out = () => page.locator("td .ratio[aria-pressed=true]").count();
    await button("year 2006, development 1–2").click();
    expect(await reserve()).toBeLessThan(plain);
    await button("year 2006, development 1–2").click();
    expect(await reserve()).toBe(plain);
    await button("Leave out year 2002").click();
    expect([await out(), await page.textContent(".remark")]).toEqual([
      11,
      expect.stringContaining("keep one"),
    ]);
    await button("Leave out year 2002").click();
    await button("highest").click();
    await button("lowest").click();
    expect(await out()).toBe(10 + 9);
    await button("Start again").click();
    await page.getByLabel("Latest diagonals").selectOption("3");
    await button("Apply").click();
    expect(await out()).toBe(78 - (12 + 11 + 10));
    await tail.fill("1.01");
    await page.getByLabel("Factor by hand, development 1–2").fill("2.5");
    const chosen = await reserve();
    await page.reload();
    expect(await reserve()).toBe(chosen);
    await turn(() => page.dblclick(".primary"));

    expect(await page.textContent(".note")).toContain(chosen.toLocaleString("en-GB"));
    for (const k of [0, 1, 2, 3, 4])
      await page
        .getByRole("textbox")
        .nth(k)
        .fill(`${200 + 50 * k},000`);
    await turn();
    const household = await middleCases(session, (ratio) => ratio.click());
    await tick("Another amount");
    await page.getByLabel("Your amount").fill("47,500");
    await turn();

    expect(await page.textContent("main")).toContain("cognitive biases");
    const own = await answers();
    expect(own).not.toHaveProperty("q1_5y");
    expect(own).toMatchObject({
      ...{ age: "34", gender: "female", employer: "consulting", experience: "2.5" },
      ...{ methods_known: "chain-ladder mack", methods_used: "none" },
      ...{ q1_1y: "268", q2: "cyber", q2_confidence: "50", q3_1y: "101.5", q3_5y: "99", q4: "neither" },
      ...{ q5: "96", q6: "sure", c1_reserve: String(chosen), c1_tail: "1.01", c3_reserve: String(household) },
      ...{ c4_exclusions: "2010:1", c5_method: "other" },
    });
    await server.stop();
    const actions = rowsOf(thesis.path("responses/survey.actions.csv"));
    const deeds = actions.filter((row) => row.page === "c1" && !/final|tail|factor/.test(row.action));
    expect(deeds.map(({ action }) => action).join(" ")).toBe(
      "exclude restore exclude-origin restore-origin drop-highest drop-lowest reset keep-diagonals send",
    );
    expect(actions.at(-2)).toMatchObject({ page: "c5", action: "final-reserve", value: "47500" });
    expect(thesis.read("responses/survey.elicitation.csv")).toContain(
      "Expert 1,200000,250000,300000,350000,400000",
    );
    server = await started(thesis.dir, "--port", server.port);
    await turn(() => button("Clear this browser").click());
    expect(await title()).toBe("A study of non-life reserving");
  });

  it("is completed in French at phone width, the questionnaire by keyboard alone", async () => {
    const session = await visit("fr-FR", 320);
    const { page, title, button, turn, answers } = session;
    /** Presses keys, and types what stands after an equals sign. */
    async function keys(sequence) {
      for (const key of sequence.split(" "))
        await (key.startsWith("=") ? page.keyboard.type(key.slice(1)) : page.keyboard.press(key));
    }
    const fill = (sequence) => turn(() => keys(sequence));
    expect([await title(), await page.getAttribute("html", "lang")]).toEqual([
      expect.stringContaining("étude"),
      "fr",
    ]);
    await fill("Tab Enter");
    await fill(`Tab =41 Tab ArrowDown Tab Tab Space Tab Tab =0,5 Tab Space ${"Tab ".repeat(8)}Space Enter`);
    const start = Number(await page.getByRole("slider").first().inputValue());
    await keys("Tab ArrowRight");
    expect(await page.textContent(".reading")).toMatch(/^1998 – 24\d,\d$/);
    await fill("Tab ArrowRight ArrowLeft Tab End Tab Enter");
    await fill("Tab ArrowDown Tab Tab Home Tab Enter");
    await fill("Tab Tab =98,5 Tab =100 Enter");
    await fill("Tab ArrowDown Enter");
    await fill("Tab Space Tab Tab =88,5 Enter");
    await fill("Tab ArrowDown Enter");
    await fill("Tab Space Enter");

    await page.getByLabel("Facteur de queue").fill("1,003");
    await turn(() => button("English").click());
    expect(await page.getByLabel("Tail factor").inputValue()).toBe("1.003");
    await turn(() => button("Français").click());
    await turn();
    await turn();
    const leaveOut = async () => {
      await page.locator(".ratio[tabindex='0']").focus();
      await keys("ArrowDown Space");
    };
    const household = await middleCases(session, leaveOut);
    await leaveOut();
    await turn();

    expect(await page.textContent("main")).toContain("biais cognitifs");
    const own = await answers();
    expect(own).toMatchObject({
      ...{ age: "41", gender: "male", employer: "student", experience: "0.5", methods_used: "chain-ladder" },
      ...{ q1_1y: String(start), q1_5y: "350", q2: "other", q2_confidence: "0", q3_1y: "98.5", q4: "b" },
      ...{ q5: "88.5", q6: "risky", c1_tail: "1.003", c4_exclusions: "2010:1", c5_method: "average" },
    });
    // The same choice on the same triangle, rescaled.
    expect((own.c5_chain_ladder * 1.67) / household).toBeCloseTo(1, 3);
    expect(stored.filter((one) => one.c2_review)).toHaveLength(1);
  });

  it("is analysed as the user's own data while the server still runs", async () => {
    for (const person of [11, 12, 13, 14]) await advance(respondent(server.url), undefined, person);
    const input = ["--input", "survey-responses=responses/survey.csv"];
    const experts = ["--input", "elicitation=responses/survey.elicitation.csv"];
    const { exitCode, stderr } = await thesis.run(["build", ...input, ...experts]);
    expect(exitCode, stderr).toBe(0);
    expect(stderr).not.toContain("responses/survey");
    const values = thesis.json("build/values.json");
    expect(values).toMatchObject({ "survey.respondents": 6, "survey.missing": "" });
    // The four scripted respondents are 27 to 30 years old.
    expect(values["survey.age.all.mean"]).toBeCloseTo((34 + 41 + 27 + 28 + 29 + 30) / 6, 2);
    const text = thesis.read("build/thesis.md");
    expect(text).toContain("a new survey, supplied by the user");
    expect(text).not.toMatch(/simulated respondents/i);
  });
});
