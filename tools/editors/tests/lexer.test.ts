// Both grammars give each character the role that the compiler's lexer does.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { corpus } from "./corpus.ts";
import { paintAll } from "./neovim.ts";
import { firstDifference } from "./roles.ts";
import { paint } from "./textmate.ts";

function assertNone(differences: (string | undefined)[]): void {
  const found = differences.filter((difference) => difference !== undefined);
  if (found.length > 0) assert.fail(`${found.length} of ${differences.length} differ:\n${found.join("\n")}`);
}

for (const [name, load] of Object.entries(corpus)) {
  const samples = load();

  describe(`${name} (${samples.length}, of which ${samples.filter((sample) => sample.isMistake).length} are mistakes)`, () => {
    it("are there", () => assert.ok(samples.some((sample) => !sample.isMistake)));

    it("read the same in TextMate", () => {
      assertNone(
        samples.map((sample) => {
          const painting = paint(sample);
          return sample.isMistake ? undefined : firstDifference(sample, painting);
        }),
      );
    });

    it("read the same in tree-sitter, with no error", () => {
      const results = paintAll(samples);
      assertNone(
        samples.map((sample, index) => {
          const { painting, error } = results[index];
          if (sample.isMistake) return undefined;
          return firstDifference(sample, painting) ?? (error && `${sample.name}:${error}`);
        }),
      );
    });
  });
}
