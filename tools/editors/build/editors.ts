// What each editor needs, in `dist`. Each function gives the path of what it made.

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { grammars } from "../vscode/grammar/index.ts";
import { copy, dist, read, remove, run, source, write } from "./files.ts";
import { LIBRARY_EXTENSION, compileParser, generateParser } from "./parser.ts";
import { query } from "./queries.ts";

function freshCopy(editor: string): string {
  remove(dist(editor));
  copy(source(editor), dist(editor));
  return dist(editor);
}

async function vscode(): Promise<string> {
  const folder = freshCopy("vscode");
  for (const sources of ["src", "grammar"]) remove(join(folder, sources));
  for (const [name, grammar] of Object.entries(grammars)) write(join(folder, "syntaxes", name), JSON.stringify(grammar));
  write(join(folder, "LICENSE.txt"), ["MIT", "APACHE"].map((name) => read(source(`../../LICENSE-${name}`))).join("\n"));
  write(join(folder, ".vscodeignore"), "");
  await build({
    entryPoints: [source("vscode/src/extension.ts")],
    outfile: join(folder, "extension.js"),
    bundle: true,
    minify: true,
    external: ["vscode"],
    format: "cjs",
    platform: "node",
    target: "node20",
  });
  const packagePath = dist("fusion.vsix");
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true });
  return packagePath;
}

function neovim(): string {
  const library = compileParser();
  const folder = freshCopy("neovim");
  copy(library, join(folder, "parser/frs.so"));
  for (const name of ["highlights", "injections", "indents", "folds"]) {
    write(join(folder, "queries/frs", `${name}.scm`), query(name, "neovim"));
  }
  return folder;
}

function helix(): string {
  const library = compileParser();
  const folder = freshCopy("helix");
  // Helix has looked for either name on macOS.
  for (const extension of new Set(["so", LIBRARY_EXTENSION])) {
    copy(library, join(folder, `runtime/grammars/frs.${extension}`));
  }
  for (const name of ["highlights", "injections", "indents"]) {
    write(join(folder, "runtime/queries/frs", `${name}.scm`), query(name, "helix"));
  }
  return folder;
}

/** Zed compiles a parser itself, and takes its source only from a git repository. */
function zed(): string {
  const repository = dist("zed-grammar");
  remove(repository);
  copy(join(generateParser(), "src"), join(repository, "src"));
  const settings = ["user.name=Fusion", "user.email=", "commit.gpgsign=false"].flatMap((setting) => ["-c", setting]);
  const git = (...args: string[]): string => run("git", [...settings, ...args], repository, "install git");
  git("init");
  git("add", "--force", ".");
  git("commit", "--no-verify", "--message", "Generate the parser");

  const folder = freshCopy("zed");
  const grammar = `[grammars.frs]\nrepository = "${pathToFileURL(repository).href}"\nrev = "${git("rev-parse", "HEAD")}"\n`;
  write(join(folder, "extension.toml"), `${read(source("zed/extension.toml"))}\n${grammar}`);
  for (const name of ["highlights", "injections"]) write(join(folder, "languages/frs", `${name}.scm`), query(name, "zed"));
  return folder;
}

export const editors = new Map<string, () => string | Promise<string>>(Object.entries({ vscode, neovim, helix, zed }));
