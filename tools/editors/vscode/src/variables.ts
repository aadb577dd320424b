// VS Code leaves variables such as `${workspaceFolder}` in settings for each extension to expand.

import { homedir } from "node:os";
import { basename, sep } from "node:path";

/** `text` with the value of each variable that is known. */
export function expandedText(text: string, folder: string): string {
  const values = new Map([
    ["workspaceFolder", folder],
    ["workspaceFolderBasename", basename(folder)],
    ["userHome", homedir()],
    ["cwd", process.cwd()],
    ["pathSeparator", sep],
  ]);
  const valueOf = (name: string): string | undefined =>
    name.startsWith("env:") ? (process.env[name.slice("env:".length)] ?? "") : values.get(name);
  return text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => valueOf(name) ?? whole);
}

/** `setting` with each string in it expanded. */
export function expanded(setting: unknown, folder: string): unknown {
  if (typeof setting === "string") return expandedText(setting, folder);
  if (Array.isArray(setting)) return setting.map((item) => expanded(item, folder));
  if (typeof setting !== "object" || setting === null) return setting;
  return Object.fromEntries(Object.entries(setting).map(([name, value]) => [name, expanded(value, folder)]));
}
