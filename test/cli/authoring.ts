/** New projects and running previews, through the real command. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { vi } from "vitest";
import { bin, project } from "../project.ts";

export async function blankProject() {
  const blank = project();
  await blank.ask("init", "--blank", ".");
  return blank;
}

/** Tries until the check passes. The limit only catches a hang. */
export const eventually = (check) => vi.waitFor(check, { timeout: 180_000, interval: 100 });

/** A preview, once it has printed its address. The caller stops it. */
export async function startPreview(cwd, args = ["--port", "0"]) {
  const child = spawn(process.execPath, [bin, "preview", ...args], { cwd });
  const closed = once(child, "close");
  const preview = {
    address: "",
    stderr: "",
    get: (path = "") => fetch(preview.address + path),
    /** A page's HTML without the tags of its links, since each value in a sentence is one. */
    text: async (path) => (await (await preview.get(path)).text()).replace(/<\/?a\b[^>]*>/g, ""),
    /** Gives the exit code. */
    async stop() {
      child.kill("SIGINT");
      return (await closed)[0];
    },
  };
  child.stderr.on("data", (chunk) => {
    preview.stderr += chunk;
  });
  const [line] = await Promise.race([once(child.stdout, "data"), closed]);
  preview.address = /http:\S+/.exec(line)?.[0];
  if (!preview.address) throw new Error(`The preview did not start:\n${preview.stderr}`);
  return preview;
}
