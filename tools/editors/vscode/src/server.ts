// The connection to `fusionc lsp`.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient } from "vscode-languageclient/node";
import { expanded, expandedText } from "./variables.ts";

interface Settings {
  rustAnalyzerPath: string;
  closeTags: boolean;
  "rust-analyzer": unknown;
}

export const hasRustAnalyzerExtension = (): boolean =>
  vscode.extensions.getExtension("rust-lang.rust-analyzer") !== undefined;

export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops wait for each other, so that only one server runs. */
  private lastChange: Promise<void> = Promise.resolve();

  constructor(private readonly output: vscode.LogOutputChannel) {}

  /** The client, if the server runs and `document` is one of its own. */
  clientFor(document: vscode.TextDocument): LanguageClient | undefined {
    const isServed = document.uri.scheme === "file" && servedLanguages().includes(document.languageId);
    return isServed && this.client?.isRunning() ? this.client : undefined;
  }

  restart(): Promise<void> {
    return (this.lastChange = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.lastChange = this.lastChange.then(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose().catch((error: unknown) => this.output.warn(String(error)));
    }));
  }

  async sendSettings(): Promise<void> {
    await this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings: { fusion: settings() } });
  }

  private async start(): Promise<void> {
    const command = pathSetting("path", "fusionc");
    const problem = await whyNoServer(command);
    if (problem !== undefined) return void reportNoServer(problem);
    this.client = new LanguageClient(
      "fusion",
      "Fusion",
      { command, args: ["lsp"] },
      {
        documentSelector: servedLanguages().map((language) => ({ scheme: "file", language })),
        initializationOptions: settings,
        outputChannel: this.output,
      },
    );
    // The client shows its own message.
    await this.client.start().catch((error: unknown) => this.output.error(String(error)));
  }
}

function servedLanguages(): string[] {
  const rustFiles = vscode.workspace.getConfiguration("fusion").get<string>("rustFiles");
  return rustFiles === "always" || (rustFiles === "auto" && !hasRustAnalyzerExtension()) ? ["frs", "rust"] : ["frs"];
}

function settings(): Settings {
  return {
    rustAnalyzerPath: pathSetting("rustAnalyzerPath", "rust-analyzer"),
    // The server's own way, formatting on type, would move the caret past the end tag.
    closeTags: false,
    "rust-analyzer": expanded(vscode.workspace.getConfiguration().get("rust-analyzer") ?? {}, workspaceFolder()),
  };
}

function pathSetting(name: string, fallback: string): string {
  const path = vscode.workspace.getConfiguration("fusion").get<string>(name) || fallback;
  return expandedText(path.replace(/^~(?=[/\\])/, homedir), workspaceFolder());
}

const workspaceFolder = (): string => vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? ".";

function whyNoServer(command: string): Promise<string | undefined> {
  const cwd = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return new Promise((resolve) => {
    execFile(command, ["lsp", "--help"], { cwd }, (error) => {
      if (error === null) resolve(undefined);
      else if (error.code === "ENOENT") resolve(`\`${command}\` was not found.`);
      else resolve(`\`${command} lsp\` does not run; it may be too old.`);
    });
  });
}

async function reportNoServer(problem: string): Promise<void> {
  const cure = "Run `cargo install --path cli` in Fusion's folder, or set fusion.path.";
  if (await vscode.window.showErrorMessage(`${problem} ${cure}`, "Open the Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "fusion.path");
  }
}
