// The packages for the tree-sitter editors, as far as Neovim can run them.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { dist, read, run, source } from "../build/files.ts";
import { EDGES, examples } from "./corpus.ts";
import { inNeovim } from "./neovim.ts";

const pages = examples().filter(({ language }) => language === "frs");
const typed = (text: string, keys: string): string => inNeovim<string>("type_keys", [{ text, keys }])[0];

it("accepts every editor's queries", () => {
  for (const folder of ["neovim/queries/frs", "helix/runtime/queries/frs", "zed/languages/frs"].map((path) => dist(path))) {
    const queries = readdirSync(folder).filter((name) => name.endsWith(".scm"));
    for (const name of ["highlights.scm", "injections.scm", "indents.scm"]) assert.ok(queries.includes(name), name);
    assert.equal(inNeovim<string>("check_query", queries.map((name) => join(folder, name))).join(""), "");
  }
});

it("indents the examples as `fusionc fmt` has", () => {
  const indented = inNeovim<string>("type_keys", pages.map(({ text }) => ({ text, keys: "gg=G" })));
  pages.forEach(({ name, text }, index) => assert.equal(indented[index], text, name));
});

it("indents from nothing, but for what white space belongs to", () => {
  const lines = [
    "fn page() -> Html {",
    "    <ul",
    '        class="a"',
    "    >",
    "        @for row in rows {",
    "            <li>",
    "                <br>",
    "                {row.cells.map(|cell| {",
    "                    <b>{cell}</b>",
    "                })}",
    "            </li>",
    "        }",
    "        <pre>",
    " kept",
    "</pre>",
    "    </ul>",
    "}",
  ];
  const text = lines.join("\n");
  assert.equal(typed(text.replace(/^ {2,}/gm, ""), "gg=G"), text);
});

it("indents while markup is typed", () => {
  const text = typed("fn page() -> Html {\n}", "o<lt>ul><CR>@if open {<CR><lt>li>a<lt>/li><CR>}<CR><lt>/ul>");
  assert.equal(text, "fn page() -> Html {\n    <ul>\n        @if open {\n            <li>a</li>\n        }\n    </ul>\n}");
});

it("comments a line of markup as Fusion does", () => {
  assert.equal(typed("let page = <p>\n    a\n</p>;", "jgcc"), "let page = <p>\n    // a\n</p>;");
});

it("comes back to the same tree when each line is cut short and typed again", () => {
  const texts = [...pages.map(({ text }) => text), read(EDGES)];
  assert.deepEqual(inNeovim<number>("retype", texts), texts.map(() => 0));
});

it("colours `html!` in a Rust file", () => {
  const parser = dist("rust.so");
  const sources = source("node_modules/tree-sitter-rust/src");
  run("cc", ["-shared", "-fPIC", "-I.", "parser.c", "scanner.c", "-o", parser], sources, "install a C compiler");
  const text = "fn main() {\n    let page = fusion::html! { <nav hidden>for {user}</nav> };\n}";
  const words = ["nav", "hidden", "for", "user", "page"];
  const captures = inNeovim<string>("capture_in_rust", words.map((word) => ({ parser, text, word })));
  assert.deepEqual(captures, ["tag", "tag.attribute", "none", "variable", ""]);
});
