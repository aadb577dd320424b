// Starts `fusionc lsp` in a workspace that uses Fusion.

import * as vscode from "vscode";
import { closeTagsAsTyped } from "./closing-tags.ts";
import { Server, hasRustAnalyzerExtension } from "./server.ts";

const MOST_MANIFESTS = 200;
/** A dependency on the runtime or the build helper, under any name. */
const DEPENDS_ON_FUSION = /^\s*(?:\[.*dependencies\.)?fusion(?:-html)?(?:-build)?\s*[=.\]]|package\s*=\s*"fusion(?:-html)?"/m;

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Fusion", { log: true });
  const fusion = new Server(output);
  server = fusion;

  let isStarted = false;
  const startIfUsed = async (): Promise<void> => {
    if (isStarted || !vscode.workspace.isTrusted || !(await usesFusion()) || isStarted) return;
    isStarted = true;
    void adviseOnRustAnalyzer(context);
    await fusion.restart();
  };

  context.subscriptions.push(
    output,
    closeTagsAsTyped(fusion),
    vscode.commands.registerCommand("fusion.restart", async () => {
      isStarted = vscode.workspace.isTrusted;
      if (isStarted) await fusion.restart();
    }),
    // Emmet is asked, since its own suggestions would come before Rust's after `form.` or `input.`.
    vscode.commands.registerCommand("fusion.expandAbbreviation", () =>
      vscode.commands.executeCommand("emmet.expandAbbreviation", { language: "html" }),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(startIfUsed),
    vscode.workspace.onDidOpenTextDocument(async ({ languageId }) => {
      if (languageId === "frs") await startIfUsed();
    }),
    vscode.workspace.onDidSaveTextDocument(async ({ fileName }) => {
      if (fileName.endsWith("Cargo.toml")) await startIfUsed();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (!isStarted) return;
      if (["path", "rustAnalyzerPath", "rustFiles"].some((name) => change.affectsConfiguration(`fusion.${name}`))) {
        await fusion.restart();
      } else if (change.affectsConfiguration("rust-analyzer")) {
        await fusion.sendSettings();
      }
    }),
  );
  await startIfUsed();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

async function usesFusion(): Promise<boolean> {
  if (vscode.workspace.textDocuments.some(({ languageId }) => languageId === "frs")) return true;
  const atRoots = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => vscode.Uri.joinPath(uri, "Cargo.toml"));
  if (await anyDependsOnFusion(atRoots)) return true;
  return anyDependsOnFusion(await vscode.workspace.findFiles("**/Cargo.toml", "**/target/**", MOST_MANIFESTS));
}

async function anyDependsOnFusion(manifests: vscode.Uri[]): Promise<boolean> {
  const files = await Promise.allSettled(manifests.map((uri) => vscode.workspace.fs.readFile(uri)));
  return files.some((file) => file.status === "fulfilled" && DEPENDS_ON_FUSION.test(new TextDecoder().decode(file.value)));
}

/** Says once for each workspace that two rust-analyzers would run. */
async function adviseOnRustAnalyzer({ workspaceState }: vscode.ExtensionContext): Promise<void> {
  const key = "advisedOnRustAnalyzer";
  if (!hasRustAnalyzerExtension() || workspaceState.get(key)) return;
  await workspaceState.update(key, true);
  const choice = await vscode.window.showInformationMessage(
    "Fusion runs rust-analyzer itself. Disable the rust-analyzer extension for this workspace to get " +
      "help inside html!, and definitions and renames that go from .rs files into .frs files.",
    "Show the Extension",
  );
  if (choice) await vscode.commands.executeCommand("extension.open", "rust-lang.rust-analyzer");
}
