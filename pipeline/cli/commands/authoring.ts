import type { Command } from "commander";

export function addAuthoring(_thesis: Command): void {}
