// Writes the end tag after a typed `>` or `</`. The server knows whether one is due.

import * as vscode from "vscode";
import { RequestType, type TextDocumentPositionParams } from "vscode-languageclient/node";
import type { Server } from "./server.ts";

/** The result is a snippet to insert at the position. */
const CLOSING_TAG = new RequestType<TextDocumentPositionParams, string | null, void>("fusion/closingTag");

export function closeTagsAsTyped(server: Server): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(async ({ document, contentChanges, reason }) => {
    const [change, ...others] = contentChanges;
    const isUndoOrRedo = reason !== undefined;
    if (change === undefined || others.length > 0 || isUndoOrRedo || ![">", "/"].includes(change.text)) return;
    const client = server.clientFor(document);
    if (!client || !vscode.workspace.getConfiguration("fusion", document).get<boolean>("closeTags")) return;

    const { version } = document;
    const position = change.range.start.translate(0, 1);
    // The client listens for this change too, and must send it first.
    await new Promise((resolve) => setTimeout(resolve));
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const snippet = await client.sendRequest(CLOSING_TAG, place).catch(() => null);

    const editor = vscode.window.activeTextEditor;
    if (snippet && editor?.document === document && document.version === version) {
      await editor.insertSnippet(new vscode.SnippetString(snippet), position);
    }
  });
}
