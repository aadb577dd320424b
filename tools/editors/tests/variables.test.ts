import assert from "node:assert/strict";
import { test } from "node:test";
import { expanded } from "../vscode/src/variables.ts";

test("variables are expanded throughout a setting, and rust-analyzer's own are kept", () => {
  process.env["PROFILE"] = "quick";
  const setting = {
    linkedProjects: ["${workspaceFolder}/a:${workspaceFolder}/b"],
    cargo: { targetDir: "${workspaceFolderBasename}-${env:PROFILE}", features: null },
    snippet: "${receiver}",
  };
  assert.deepEqual(expanded(setting, "/my/$&shop"), {
    linkedProjects: ["/my/$&shop/a:/my/$&shop/b"],
    cargo: { targetDir: "$&shop-quick", features: null },
    snippet: "${receiver}",
  });
});
