// Both grammars give each character the role that the compiler's lexer does.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { type Sample, corpus } from "./corpus.ts";
import { paintAll } from "./neovim.ts";
import { firstDifference } from "./roles.ts";
import { paint } from "./textmate.ts";

/** The lexer knows whose a bare `html!` is from the rest of the file, which a grammar cannot ask. */
const HAS_OTHER_HTML_MACRO = /\bmacro_rules!\s*(html|css)\b|\buse (maud|yew|hypertext|markup|stylist|leptos)::/;

/** The others are read too, but the grammars may guess otherwise than the lexer. */
const isCompared = ({ isMistake, text }: Sample): boolean => !isMistake && !HAS_OTHER_HTML_MACRO.test(text);

function assertNone(differences: (string | undefined)[]): void {
  const found = differences.filter((difference) => difference !== undefined);
  if (found.length > 0) assert.fail(`${found.length} of ${differences.length} differ:\n${found.join("\n")}`);
}

for (const [name, load] of Object.entries(corpus)) {
  const samples = load();

  describe(`${name} (${samples.filter(isCompared).length} of ${samples.length} compared)`, () => {
    it("are there", () => assert.ok(samples.some(isCompared)));

    it("read the same in TextMate", () => {
      assertNone(
        samples.map((sample) => {
          const painting = paint(sample);
          return isCompared(sample) ? firstDifference(sample, painting) : undefined;
        }),
      );
    });

    it("read the same in tree-sitter, with no error", () => {
      const results = paintAll(samples);
      assertNone(
        samples.map((sample, index) => {
          const { painting, error } = results[index];
          if (!isCompared(sample)) return undefined;
          return firstDifference(sample, painting) ?? (error && `${sample.name}:${error}`);
        }),
      );
    });
  });
}
