import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { loadMaterials } from "../../pipeline/questionnaire/materials.ts";
import { Store } from "../../pipeline/questionnaire/store/store.ts";
import { respondent } from "../../scripts/bench/questionnaire/driver.ts";
import { project } from "../project.ts";
import { advance, offline, started } from "./helpers.ts";

const survey = offline(await loadMaterials());
survey.reach(0, "closing");
const { entries } = survey;

function open(folder, warnings = []) {
  const header = (recorded) => recorded ?? { seed: "test", materials: "" };
  return new Store({
    responses: folder.path("a.csv"),
    header,
    lull: async () => {},
    warn: (problem) => warnings.push(problem),
  });
}

async function add(store, some) {
  for (const entry of some) store.add(entry);
  await store.saved();
}

async function holding(some) {
  const folder = project();
  const store = open(folder);
  await add(store, some);
  store.close();
  return folder;
}

const whole = await holding(entries);

describe("the files", () => {
  it("recover from a kill at any point of a write", async () => {
    const journal = whole.read("a.csv.journal");
    const before = await holding(entries.slice(0, -1));
    const start = before.read("a.csv.journal").length;
    for (const end of [start, start + 1, start + 200, journal.length - 1, journal.length]) {
      const folder = project({
        "a.csv.journal": journal.slice(0, end),
        "a.csv": before.read("a.csv"),
        "a.csv.thesis-partial": "respond",
      });
      const store = open(folder);
      expect(store.recorded.length).toBe(end === journal.length ? entries.length : entries.length - 1);
      await add(store, entries.slice(store.recorded.length));
      store.close();
      expect(folder.hashes(".")).toEqual(whole.hashes("."));
    }
  });

  it.each([
    ["someone's own table", { "a.csv": "respondent,item,arm,answer\nr1,q5,low,88\n" }, "will not write over"],
    ["another file beside it", { "a.actions.csv": "notes\n" }, "will not write over"],
    ["another journal", { "a.csv.journal": "Dear diary" }, "not a survey's journal"],
    ["another lock", { "a.lock": "versions\n" }, "keeps its lock"],
    ["a later format", { "a.csv.journal": '{"kind":"thesis survey journal","format":2}\n' }, "has format 2"],
    [
      "responses edited since",
      {
        "a.csv.journal": whole.read("a.csv.journal"),
        "a.csv": whole.read("a.csv").replace("age,,16", "age,,61"),
      },
      "edited since",
    ],
    [
      "a lost line",
      { "a.csv.journal": whole.read("a.csv.journal").replace(/.*"step":3.*\n/, "") },
      "damaged",
    ],
  ])("are left as they are when they hold %s", (_, files, message) => {
    const folder = project(files);
    const before = folder.hashes(".");
    expect(() => open(folder)).toThrow(message);
    expect(folder.hashes(".")).toEqual(before);
  });

  it("keep an edit made while the server runs, and catch up once it is moved away", async () => {
    const [folder, warnings] = [project(), []];
    const store = open(folder, warnings);
    await add(store, entries.slice(0, 3));
    folder.write("a.csv", "respondent;item;arm;answer\r\n");
    await add(store, entries.slice(3, 5));
    await add(store, entries.slice(5, 6));
    expect(folder.read("a.csv")).toBe("respondent;item;arm;answer\r\n");
    expect(warnings).toMatchObject([{ details: [expect.stringContaining("safe in the journal")] }]);
    folder.remove("a.csv");
    await add(store, entries.slice(6));
    expect(folder.read("a.csv")).toBe(whole.read("a.csv"));
    store.close();
  });

  it("acknowledge nothing while the journal cannot be written, and lose nothing once it can", async () => {
    const folder = project();
    const store = open(folder);
    fs.renameSync(folder.path("a.csv.journal"), folder.path("away"));
    await expect(add(store, entries)).rejects.toThrow("unsaved");
    await expect(store.saved()).rejects.toThrow("unsaved");
    expect(folder.read("a.csv")).toBe("respondent,item,arm,answer\n");
    fs.renameSync(folder.path("away"), folder.path("a.csv.journal"));
    await store.saved();
    store.close();
    expect(folder.hashes(".")).toEqual(whole.hashes("."));
  });
});

it("the command refuses a second server, a busy port, and a change of seed or draft", async () => {
  const folder = project({ "thesis.yaml": "title: A\nseed: own\n" });
  const refuses = async (flags, exitCode, message) =>
    expect(await folder.run(["survey", "serve", "--port", "0", ...flags])).toMatchObject({
      exitCode,
      stderr: expect.stringContaining(message),
    });
  const server = await started(folder.dir, "--responses", "a.csv");
  await advance(respondent(server.url), ({ step }) => step === 2);
  fs.symlinkSync(folder.path("a.csv"), folder.path("link.csv"));
  await refuses(["--responses", "link.csv"], 1, "another server");
  await refuses(["--responses", "b.csv", "--port", server.port], 1, "is in use");
  await server.stop("SIGINT");
  expect(folder.exists("a.lock") || folder.exists("b.lock")).toBe(false);

  await refuses(["--responses", "a.csv", "--seed", "other"], 1, 'began with the seed "own"');
  await refuses(["--responses", "build/a.csv"], 2, "outside build/");
  folder.write("thesis.yaml", 'title: A\nseed: own\nparameters: { survey: { draft: "2009:1" } }\n');
  await refuses(["--responses", "a.csv"], 1, "another draft");
});
