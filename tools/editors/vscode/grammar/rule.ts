// TextMate's rules, and short ways to write them. Patterns are Oniguruma's.

export interface Rule {
  name?: string;
  contentName?: string;
  include?: string;
  match?: string;
  begin?: string;
  end?: string;
  while?: string;
  captures?: Captures;
  beginCaptures?: Captures;
  endCaptures?: Captures;
  applyEndPatternLast?: boolean;
  patterns?: Rule[];
}

type Captures = Record<number, Rule>;

export type Repository = Record<string, Rule>;

export interface Grammar {
  scopeName: string;
  injectionSelector?: string;
  patterns: Rule[];
  repository?: Repository;
}

export const re = String.raw;

/** A rule of the `.frs` grammar. The name holds in the grammars that are injected, too. */
export const use = (name: string): Rule => ({ include: `source.frs#${name}` });

export const whole = (name: string): Captures => ({ 0: { name } });

/** Scopes or rules for the groups from 1 on. */
export const groups = (...parts: (string | Rule)[]): Captures =>
  Object.fromEntries(parts.map((part, index) => [index + 1, typeof part === "string" ? { name: part } : part]));

export const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join("|")})`;

/** No Rust and no CSS literal has an end tag, so one ends whatever is half-typed before it. */
export const END_TAG_AHEAD = re`(?=</[[:alpha:]>])`;

export const BRACKETS = [
  { open: re`\(`, close: re`\)`, scope: "punctuation.brackets.round.rust" },
  { open: re`\[`, close: re`\]`, scope: "punctuation.brackets.square.rust" },
  { open: re`\{`, close: re`\}`, scope: "punctuation.brackets.curly.rust" },
];
