#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { replayIfUnchanged } from "./unchanged.mjs";

if (!replayIfUnchanged(process.argv.slice(2))) {
  // Threads share these two, so they are set before any starts. Either would change the output's bytes.
  process.env.TZ = "UTC";
  process.env.FONTCONFIG_FILE = fileURLToPath(new URL("./no-system-fonts.conf", import.meta.url));
  await import("./typescript.mjs");
  process.setSourceMapsEnabled(!!process.env.THESIS_DEBUG);
  const { main } = await import("../pipeline/cli/main.ts");
  process.exitCode = await main(process.argv.slice(2));
}
