import { defineConfig } from "vitest/config";

// Many tests run the real command, so the limits only catch a hang.
export default defineConfig({
  test: { include: ["test/**/*.test.ts"], maxWorkers: "100%", testTimeout: 600_000, hookTimeout: 600_000 },
});
