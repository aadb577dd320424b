// While one function is half-typed, the next keeps its colours.

import assert from "node:assert/strict";
import { it } from "node:test";
import type { Sample } from "./corpus.ts";
import { paintAll } from "./neovim.ts";
import type { Painting } from "./roles.ts";
import { paint } from "./textmate.ts";

// Brackets and quotes are in pairs, as editors type them.
const LINES = [
  "<",
  "<Ca",
  "<Card ti",
  "<Card title=",
  "<Card title={}",
  "<p>",
  "<p>a</",
  "<p>a</b>",
  "</p>",
  "{user.}",
  "{user.name(}",
  "<a href=`/u/${user.}`",
  "<p style=@{ color: }>",
  "@if",
  "@if user.",
  "@if user. {}",
  "@if a {} @else",
  "@for row in",
  "@match a { Some(b) => }",
  "@let a =",
];

const samples = LINES.map(
  (line): Sample => ({
    name: line,
    language: "frs",
    text: `fn first() -> Html {\n    <div>\n        ${line}\n    </div>\n}\n\nfn second() -> Html {\n    let name = "a";\n    <em lang="en">it's {name}</em>\n}\n`,
  }),
);

function spoilt(paintings: Painting[]): string[] {
  const expected = { name: "rust", '"a"': "string", "em ": "tag", lang: "attribute", "it's": "text" };
  const isRight = ({ text }: Sample, painting: Painting): boolean =>
    Object.entries(expected).every(([word, role]) => painting[text.indexOf(word, text.indexOf("second"))] === role);
  return samples.filter((sample, index) => !isRight(sample, paintings[index])).map(({ name }) => name);
}

it("recovers in TextMate", () => assert.deepEqual(spoilt(samples.map(paint)), []));

it("recovers in tree-sitter", () => assert.deepEqual(spoilt(paintAll(samples).map(({ painting }) => painting)), []));
