/** The whole thesis: cold, with nothing to do, and after one edited sentence. */
import { $, fs, path } from "zx";
import { BIN, thesis, withCopy } from "../copy.ts";
import { report, seconds } from "./measure.ts";

const PEAK =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

await withCopy(async (dir) => {
  const build = (...flags: string[]) => {
    for (const folder of [".cache", "build"]) fs.removeSync(path.join(dir, folder));
    return $({ cwd: dir, quiet: true })`${process.execPath} ${flags} ${BIN} build`;
  };
  const cold = await seconds(() => build());
  // A run of its own, since the probe is loaded into every worker too.
  const { stderr } = await build("--import", PEAK);
  const megabytes = Math.max(...[...stderr.matchAll(/^peak (\d+)/gm)].map(([, kB]) => Number(kB) / 1024));
  const { ran, cached, frozen } = JSON.parse((await thesis(dir, "build", "--json")).stdout);
  const size = `${ran.length + cached.length + frozen.length} steps, ${fs.readdirSync(path.join(dir, "build/figures")).length / 4} figures`;
  report(`Cold build (${size})`, `${cold.toFixed(1)} s`, { text: "15 s", met: cold <= 15 });
  report("Cold build, peak memory", `${megabytes.toFixed(0)} MB`, { text: "1 GB", met: megabytes <= 1024 });

  const bare = await seconds(() => $`${process.execPath} -e 0`, 15);
  const idle = await seconds(() => thesis(dir, "build"), 15);
  const times = `${idle.toFixed(2)} s, ${(idle / bare).toFixed(1)} times \`node -e 0\``;
  report("Nothing to do", times, { text: "4 times, and 0.3 s", met: idle <= 4 * bare && idle <= 0.3 });

  let edits = 0;
  const edited = await seconds(() => {
    fs.appendFileSync(path.join(dir, "report/20-calibration.md"), `\nThis is edit ${++edits}.\n`);
    return thesis(dir, "build");
  }, 5);
  report("One sentence edited, to a new PDF and site", `${edited.toFixed(1)} s`, {
    text: "2 s",
    met: edited <= 2,
  });
});
