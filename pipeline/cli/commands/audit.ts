import type { Command } from "commander";

export function addAudit(_thesis: Command): void {}
