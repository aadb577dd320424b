// `npm run build -- EDITOR…`

import { editors } from "./editors.ts";
import { BuildError } from "./files.ts";

const names = process.argv.slice(2);
const builds = names.flatMap((name) => editors.get(name) ?? []);
if (names.length === 0 || builds.length < names.length) {
  console.error(`error: name one or more of ${[...editors.keys()].join(", ")}, as in \`npm run build -- vscode\``);
  process.exit(2);
}

try {
  for (const build of builds) console.log(await build());
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(`error: ${error.message}`);
  process.exit(1);
}
