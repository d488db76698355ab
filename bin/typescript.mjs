/** Lets this thread import TypeScript, and a project's modules import this package from anywhere. */
import { register as registerHooks } from "node:module";
import { register } from "tsx/esm/api";

// No tsconfig is read: it would change what runs without changing any fingerprint.
register({ tsconfig: false });
registerHooks("./resolve.mjs", import.meta.url);
