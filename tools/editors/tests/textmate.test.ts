// What VS Code reads from the scopes besides colours.

import assert from "node:assert/strict";
import { it } from "node:test";
import { dist, read } from "../build/files.ts";
import { scopesOf } from "./textmate.ts";

const { grammars } = JSON.parse(read(dist("vscode/package.json"))).contributes;

it("starts each line in the language whose comments it takes", () => {
  const lines = [
    ["frs", "let page = <div>"],
    ["frs-markup", "    <style>"],
    ["css", "        a { color: red }"],
    ["css", "        b { color: ${colour} }"],
    ["frs-markup", "    </style>"],
    ["frs-markup", "    <script>"],
    ["javascript", "        go()</script>"],
    ["frs-markup", "    {"],
    ["frs", "        name"],
    ["frs", "    }"],
    ["frs-markup", "</div>;"],
    ["frs", "let after = 1;"],
  ];
  const tokens = scopesOf({ name: "lines", language: "frs", text: lines.map(([, line]) => line).join("\n") });
  const languages = tokens
    .filter((_, index) => index === 0 || tokens[index - 1].text.endsWith("\n"))
    .map(({ scopes }) => scopes.flatMap((scope) => grammars[0].embeddedLanguages[scope] ?? []).at(-1) ?? "frs");
  assert.deepEqual(languages, lines.map(([language]) => language));
});
