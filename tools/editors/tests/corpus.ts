// The sources that both grammars are compared with the lexer on.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "smol-toml";
import { read, source } from "../build/files.ts";

export interface Sample {
  name: string;
  language: "frs" | "rust";
  text: string;
  /** Meant to be an error, so a grammar may guess otherwise than the lexer does. */
  isMistake?: boolean;
}

interface Case {
  name: string;
  markup: string;
  items?: string;
  rust?: string;
  only?: "frs" | "macro";
  error?: string;
}

const project = (...parts: string[]): string => source("../..", ...parts);

const FUSIONC = process.env["FUSIONC"] ?? project("target/debug/fusionc");
export const EDGES = source("tests/samples/edges.frs");

export function fusionc(args: string[], input = ""): string {
  return execFileSync(FUSIONC, args, { input, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return pattern.test(entry.name) ? [path] : [];
    return /^(\.|target$|node_modules$|dist$)/.test(entry.name) ? [] : filesIn(path, pattern);
  });
}

const sampleOf = (path: string): Sample => ({
  name: path.slice(project().length + 1),
  language: path.endsWith(".frs") ? "frs" : "rust",
  text: read(path),
});

export function casesIn(folder: string): Sample[] {
  return filesIn(folder, /\.toml$/).flatMap((path) =>
    (parse(read(path))["case"] as unknown as Case[]).flatMap(({ name, markup, items = "", rust = "", only, error }) => {
      const forms = [
        { form: "frs", language: "frs", template: `<>${markup}</>` },
        { form: "macro", language: "rust", template: `fusion::html! { ${markup} }` },
      ] as const;
      return forms
        .filter(({ form }) => (only ?? form) === form)
        .map(({ form, language, template }) => ({
          name: `${basename(path, ".toml")}/${name} (${form})`,
          language,
          text: `${items}\nfn render() -> Result<Html, Error> {\n${rust}\nOk(${template})\n}\n\nconst AFTER: &str = "<p>";\n`,
          isMistake: error !== undefined,
        }));
    }),
  );
}

function importedPages(): Sample[] {
  const folder = join(process.env["FUSION_DATA"] ?? project("../shared/data"), "pages");
  if (!existsSync(folder)) return [];
  return filesIn(folder, /\.html$/).flatMap((path): Sample[] => [
    { name: `${basename(path)} (frs)`, language: "frs", text: fusionc(["import", path]) },
    { name: `${basename(path)} (macro)`, language: "rust", text: fusionc(["import", path, "--macro"]) },
  ]);
}

export const examples = (): Sample[] => filesIn(project("examples"), /\.f?rs$/).map(sampleOf);

/** A file has no key that says that it is a mistake, so the compiler is asked. */
function otherFixtures(): Sample[] {
  const fuzzed = filesIn(project("fixtures/fuzz"), /\.frs$/).map((path) => ({ ...sampleOf(path), isMistake: true }));
  return ["highlight", "tools"]
    .flatMap((folder) => filesIn(project(folder), /\.frs$/))
    .filter((path) => path !== EDGES)
    .map((path) => ({ ...sampleOf(path), isMistake: spawnSync(FUSIONC, ["check", path]).status === 1 }))
    .concat(fuzzed);
}

function edges(): Sample[] {
  const sample = sampleOf(EDGES);
  return [sample, { ...sample, name: `${sample.name} (CRLF)`, text: sample.text.replaceAll("\n", "\r\n") }];
}

export const corpus: Record<string, () => Sample[]> = {
  "the cases": () => casesIn(project("fixtures/cases")),
  "the examples": examples,
  "the other fixtures": otherFixtures,
  "the edges": edges,
  "the imported pages": importedPages,
};
