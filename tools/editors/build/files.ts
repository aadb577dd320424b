// Paths, files and commands for the build.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A failure that its message explains in full. */
export class BuildError extends Error {}

const EDITORS = fileURLToPath(new URL("..", import.meta.url));

export const source = (...parts: string[]): string => join(EDITORS, ...parts);
export const dist = (...parts: string[]): string => source("dist", ...parts);

export const read = (path: string): string => readFileSync(path, "utf8");

export function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

export function copy(from: string, to: string): void {
  cpSync(from, to, { recursive: true });
}

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

/** Gives the command's output. `cure` says how to get the command. */
export function run(command: string, args: string[], cwd: string, cure: string): string {
  const result = spawnSync(command, args, { cwd, encoding: "utf8" });
  if (result.error) throw new BuildError(`cannot run \`${command}\`: ${result.error.message}\nhelp: ${cure}`);
  if (result.status !== 0) throw new BuildError(`\`${[command, ...args].join(" ")}\` failed:\n${result.stderr}`);
  return result.stdout.trim();
}
