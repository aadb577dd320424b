// The roles that the lexer and the grammars must agree on. Each has finer kinds of its own.

import { type Sample, fusionc } from "./corpus.ts";

export type Role =
  | "rust"
  | "keyword"
  | "string"
  | "comment"
  | "text"
  | "reference"
  | "declaration"
  | "angle"
  | "tag"
  | "component"
  | "attribute"
  | "hole"
  | "format"
  | "css"
  | "script";

/** A role for each byte of a sample. */
export type Painting = Role[];

/** The roles that a grammar may give each kind of token. A new kind fails until it is listed. */
const ROLES: [RegExp, Role[]][] = [
  [/Whitespace$/, []],
  [/^Css/, ["css"]],
  [/^Js/, ["script"]],
  [/Comment$|^RustShebang$/, ["comment"]],
  [/^Rust(Identifier|Keyword|Lifetime|Number|Punctuation)$/, ["rust", "keyword"]],
  [/^Rust(String|Char)$|^HtmlAttribute(Value|Quote)$|^FusionString|^FusionRawQuote$/, ["string"]],
  [/^Html(Text|RawText)$/, ["text"]],
  [/^HtmlReference$/, ["reference"]],
  [/^HtmlDoctype$/, ["declaration"]],
  [/^HtmlCdata$/, ["declaration", "text"]],
  [/^Html(StartTagOpen|EndTagOpen|TagClose|TagSelfClose)$/, ["angle"]],
  [/^Html(Start|End)TagName$/, ["tag"]],
  [/^FusionComponentName$/, ["component"]],
  [/^HtmlAttributeName$/, ["attribute"]],
  [/^Fusion(HoleOpen|SpreadOpen|HoleClose|StyleOpen|SelectorOpen|CssClose)$/, ["hole"]],
  [/^FusionFormatSpec$/, ["format"]],
  [/^FusionEscapedCode$/, ["rust", "keyword", "string", "format"]],
  [/^Fusion(If|Else|For|While|Match|Let)$/, ["keyword"]],
  [/^HtmlEquals$|^Fusion(Semicolon|Arrow|Comma|BodyOpen|BodyClose|MethodAt)$/, ["rust"]],
];

interface Token {
  type: string;
  start: number;
  end: number;
}

const tokensBySample = new WeakMap<Sample, Token[]>();

function tokensOf(sample: Sample): Token[] {
  const tokens = tokensBySample.get(sample) ?? JSON.parse(fusionc(["tokenize", "--lang", sample.language], sample.text));
  tokensBySample.set(sample, tokens);
  return tokens;
}

/** The first place where `painting` does not agree with `fusionc tokenize`. White space has no role. */
export function firstDifference(sample: Sample, painting: Painting): string | undefined {
  const bytes = Buffer.from(sample.text);
  for (const { type, start, end } of tokensOf(sample)) {
    const roles = ROLES.find(([kinds]) => kinds.test(type))?.[1];
    for (let at = start; at < end && roles?.length !== 0; at++) {
      const role = painting[at];
      if (bytes.readUInt8(at) <= 0x20 || (role !== undefined && roles?.includes(role))) continue;
      const line = bytes.toString("utf8", 0, at).split("\n").length;
      const place = `${bytes.toString("utf8", Math.max(0, at - 40), at)}⟨here⟩${bytes.toString("utf8", at, at + 30)}`;
      return `${sample.name}:${line}: ${type} is shown as ${role}: ${JSON.stringify(place)}`;
    }
  }
  return undefined;
}
