/** The real command on a loopback port, and scripted respondents. The tests use them too. */
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { Agent, type OutgoingHttpHeaders, request } from "node:http";
import { fileURLToPath } from "node:url";
import type { Field, Language, Page, Submission, Value } from "../../../pipeline/questionnaire/protocol.ts";

const BIN = fileURLToPath(new URL("../../../bin/thesis.mjs", import.meta.url));

/** Resolves once the server listens. With no `--port` among the flags, it takes a free one. */
export async function serve(cwd: string, ...flags: string[]) {
  const child = spawn(process.execPath, [BIN, "survey", "serve", "--port", "0", ...flags], { cwd });
  const exited = once(child, "close");
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const [first] = await Promise.race([once(child.stdout, "data"), exited]);
  if (!Buffer.isBuffer(first)) throw new Error(`The server did not start:\n${stderr}`);
  const url = String(first).trim();
  async function stop(signal: NodeJS.Signals = "SIGTERM") {
    child.kill(signal);
    await exited;
  }
  return { url, port: new URL(url).port, stderr: () => stderr, stop };
}

interface Call {
  method?: string;
  headers?: OutgoingHttpHeaders;
  body?: string;
  agent?: Agent;
}

/** One request, with its path sent as it is written. */
export function call(url: string, path: string, { body, ...options }: Call = {}) {
  return new Promise<{ status: number; headers: OutgoingHttpHeaders; text: string }>((resolve, reject) => {
    const sent = request(url, { path, agent: false, ...options }, (response) => {
      const chunks: Buffer[] = [];
      response.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
      response.on("end", () =>
        resolve({
          status: response.statusCode!,
          headers: response.headers,
          text: String(Buffer.concat(chunks)),
        }),
      );
    });
    sent.on("error", reject).end(body);
  });
}

/** One browser: a secret and a connection of its own. */
export function respondent(url: string, language: Language = "en") {
  const secret = randomBytes(16).toString("hex");
  const agent = new Agent({ keepAlive: true });
  const headers = { authorization: `Bearer ${secret}`, "content-type": "application/json" };
  async function ask(path: string, body?: string) {
    const method = body === undefined ? "GET" : "POST";
    const reply = await call(url, `/api/${path}?lang=${language}`, { method, headers, body, agent });
    return { ...reply, page: JSON.parse(reply.text) as Page };
  }
  return {
    secret,
    headers,
    look: () => ask("page"),
    send: (submission: Submission) => ask("answer", JSON.stringify(submission)),
    leave: () => agent.destroy(),
  };
}

function answerTo(field: Field, place: number, person: number): Value {
  if (field.kind === "choices") return [person % field.options.length];
  if (field.kind === "choice") return person % field.options.length;
  return Math.min(field.max, field.min + 10 * place + (person % 40));
}

/** A full answer to a page, which differs with `person` and always goes on to the exercise. */
export function answersFor({ step, fields, worksheet, needs }: Page, person: number): Submission {
  const values = needs === "all" ? [0] : fields.map((field, k) => answerTo(field, k, person));
  if (!worksheet) return { step, seconds: 30, values };
  const target = `${worksheet.triangle.origins[1 + (person % 5)]}:1`;
  const work = { ...worksheet.start, exclude: [...worksheet.start.exclude, target] };
  const actions = Array.from({ length: 21 }, (_, k) => ({
    seconds: k,
    action: k % 2 === 0 ? ("exclude" as const) : ("restore" as const),
    target,
  }));
  return { step, seconds: 30, values, work, actions };
}
