import "./typescript.mjs";

export default (await import("../pipeline/engine/worker/entry.ts")).handle;
