import type { Command } from "commander";

export function addSurvey(_thesis: Command): void {}
