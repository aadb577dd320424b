// Runs the TextMate grammars as VS Code does: with its engine, from the built extension's manifest.

import { readFileSync } from "node:fs";
import oniguruma from "vscode-oniguruma";
import textmate, { type IGrammar } from "vscode-textmate";
import { dist, read, source } from "../build/files.ts";
import type { Sample } from "./corpus.ts";
import type { Painting, Role } from "./roles.ts";

interface Contribution {
  scopeName: string;
  path: string;
  injectTo?: string[];
}

const ours: Contribution[] = JSON.parse(read(dist("vscode/package.json"))).contributes.grammars;
const BUILT_IN: Record<string, string> = {
  "source.rust": "rust",
  "source.css": "css",
  "source.js": "javascript",
  "source.json": "json",
};

await oniguruma.loadWASM(readFileSync(source("node_modules/vscode-oniguruma/release/onig.wasm")));

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  getInjections: (scope) => ours.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  async loadGrammar(scope) {
    const own = ours.find(({ scopeName }) => scopeName === scope);
    if (own) return JSON.parse(read(dist("vscode", own.path)));
    const name = BUILT_IN[scope];
    return name ? JSON.parse(read(source(`node_modules/tm-grammars/grammars/${name}.json`))) : null;
  },
});

const grammars = {
  frs: (await registry.loadGrammar("source.frs")) as IGrammar,
  rust: (await registry.loadGrammar("source.rust")) as IGrammar,
};

/** The innermost scope that is listed decides. */
const ROLES: [RegExp, Role][] = [
  [/^meta\.embedded\.css\.frs/, "css"],
  [/^meta\.embedded\.(js|json)\.frs/, "script"],
  [/^meta\.embedded\.expression\.frs/, "rust"],
  [/^meta\.markup\.frs/, "text"],
  [/^comment\..*\.(rust|frs)$/, "comment"],
  [/^string\..*\.(rust|frs)$/, "string"],
  [/^keyword\.control\.frs/, "keyword"],
  [/^keyword\.other\.doctype\.frs/, "declaration"],
  [/^punctuation\.definition\.tag\..*\.frs/, "angle"],
  [/^punctuation\.section\.embedded\..*\.frs/, "hole"],
  [/^punctuation\.separator\.key-value\.frs/, "rust"],
  [/^entity\.name\.tag\.frs/, "tag"],
  [/^support\.class\.component\.frs/, "component"],
  [/^entity\.other\.attribute-name\.frs/, "attribute"],
  [/^constant\.character\.entity\.frs/, "reference"],
  [/^storage\.type\.format\.frs/, "format"],
];

function roleOf(scopes: string[]): Role {
  const roles = scopes.flatMap((scope) => ROLES.find(([pattern]) => pattern.test(scope))?.[1] ?? []);
  // The lexer gives no token to a reference in an attribute's value.
  return roles.at(-1) === "reference" && roles.at(-2) === "string" ? "string" : (roles.at(-1) ?? "rust");
}

export function scopesOf(sample: Sample): { text: string; scopes: string[] }[] {
  let stack = textmate.INITIAL;
  return sample.text.split(/(?<=\n)/).flatMap((line) => {
    const content = line.replace(/\r?\n$/, "");
    const { tokens, ruleStack } = grammars[sample.language].tokenizeLine(content, stack);
    stack = ruleStack;
    return tokens.map(({ startIndex, scopes }, index) => ({
      text: line.slice(startIndex, tokens[index + 1]?.startIndex),
      scopes,
    }));
  });
}

export const paint = (sample: Sample): Painting =>
  scopesOf(sample).flatMap(({ text, scopes }) => Array<Role>(Buffer.byteLength(text)).fill(roleOf(scopes)));
