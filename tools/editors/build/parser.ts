// Generates and compiles the tree-sitter parser. Its C is 9 MB, so the repository does not hold it.

import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { copy, dist, read, remove, run, source, write } from "./files.ts";

const RUST = source("node_modules/tree-sitter-rust");
const CURE = "cargo install --locked tree-sitter-cli";
/** The oldest that Neovim, Helix and Zed all read. */
const ABI = "14";

export const LIBRARY_EXTENSION = process.platform === "win32" ? "dll" : process.platform === "darwin" ? "dylib" : "so";

function digestOfSources(): string {
  const hash = createHash("sha256").update(read(join(RUST, "package.json")));
  const files = readdirSync(source("tree-sitter"), { recursive: true, encoding: "utf8" });
  for (const file of files.filter((name) => /\.(c|h|js|json)$/.test(name)).sort()) {
    hash.update(read(source("tree-sitter", file)));
  }
  return hash.digest("hex");
}

/** Gives a folder with all the parser's C in `src`. */
export function generateParser(): string {
  const folder = dist("parser");
  const [stamp, digest] = [join(folder, "sources.sha256"), digestOfSources()];
  if (existsSync(stamp) && read(stamp) === digest) return folder;
  remove(folder);
  for (const name of ["grammar.js", "tree-sitter.json", "src"]) copy(source("tree-sitter", name), join(folder, name));
  copy(join(RUST, "src/scanner.c"), join(folder, "src/rust_scanner.c"));
  copy(join(RUST, "LICENSE"), join(folder, "src/LICENSE-tree-sitter-rust"));
  run("tree-sitter", ["generate", "--abi", ABI], folder, CURE);
  write(stamp, digest);
  return folder;
}

/** Gives the path of the shared library. */
export function compileParser(): string {
  const folder = generateParser();
  const library = join(folder, `frs.${LIBRARY_EXTENSION}`);
  if (!existsSync(library)) run("tree-sitter", ["build", "--output", library], folder, CURE);
  return library;
}
