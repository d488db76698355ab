import type { Command } from "commander";

export function addExport(_thesis: Command): void {}
