// Runs the tree-sitter parser and its queries in Neovim, from the built package.

import { spawnSync } from "node:child_process";
import { dist, source } from "../build/files.ts";
import type { Sample } from "./corpus.ts";
import type { Painting, Role } from "./roles.ts";

/** Calls a function of neovim.lua with each input. */
export function inNeovim<Output>(name: string, inputs: unknown[]): Output[] {
  const setUp = `lua vim.opt.runtimepath:prepend([[${dist("neovim")}]]) vim.opt.runtimepath:append([[${dist("neovim/after")}]])`;
  const result = spawnSync("nvim", ["--clean", "-n", "--cmd", setUp, "-l", source("tests/neovim.lua"), name], {
    input: JSON.stringify(inputs),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (result.status !== 0) throw result.error ?? new Error(`Neovim ended with ${result.signal ?? result.status}: ${result.stderr}`);
  return JSON.parse(result.stdout);
}

interface Highlights {
  /** In the order of painting: a capture or an injected language, a node's type, a start and an end. */
  spans: [string, string, number, number][];
  /** Where the parser first met an error. */
  error?: string;
}

const ROLES: [RegExp, Role][] = [
  [/^injected\.css$/, "css"],
  [/^injected\.(javascript|json)$/, "script"],
  [/^comment/, "comment"],
  [/^string\.special$/, "format"],
  [/^string/, "string"],
  [/^none$/, "text"],
  [/^character\.special$/, "reference"],
  [/^keyword\.directive$/, "declaration"],
  [/^keyword/, "keyword"],
  [/^tag\.delimiter$/, "angle"],
  [/^tag\.attribute$/, "attribute"],
  [/^tag$/, "tag"],
  [/^punctuation\.special$/, "hole"],
];

export function paintAll(samples: Sample[]): { painting: Painting; error?: string }[] {
  const texts = samples.map(({ text }) => text);
  return inNeovim<Highlights>("highlight", texts).map(({ spans, error }, index) => {
    const painting = Array<Role>(Buffer.byteLength(texts[index])).fill("rust");
    for (const [capture, node, start, end] of spans) {
      const isComponent = node === "component_name" && capture === "type";
      const role = isComponent ? "component" : ROLES.find(([pattern]) => pattern.test(capture))?.[1];
      painting.fill(role ?? "rust", start, end);
    }
    return { painting, error };
  });
}
