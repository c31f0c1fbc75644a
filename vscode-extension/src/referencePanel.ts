import * as vscode from "vscode";
import { LANGUAGES } from "./documents";
import type { ReferenceMessage, ReferenceSelection } from "./referenceMessages";
import { report } from "./report";
import type { Server } from "./server";
import { loadWebviewPage } from "./webviewPage";

/** The command that shows the instruction reference, at the instruction under the cursor. */
export function registerReference(extension: vscode.Uri, server: Server, startServer: () => Promise<void>): vscode.Disposable {
  let panel: vscode.WebviewPanel | undefined;
  let message: ReferenceMessage | undefined;

  const open = () => {
    const column = vscode.window.tabGroups.activeTabGroup.activeTab ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    const opened = vscode.window.createWebviewPanel("mmixls.reference", "Instruction Reference", column, {
      retainContextWhenHidden: true,
    });
    // The page speaks once, when it is ready to hear.
    opened.webview.onDidReceiveMessage(() => opened.webview.postMessage(message));
    opened.onDidDispose(() => (panel = undefined));
    loadWebviewPage(opened.webview, extension, "reference");
    return opened;
  };
  const show = async () => {
    const editor = vscode.window.activeTextEditor;
    await startServer();
    const byDialect = await server.request<ReferenceMessage["byDialect"]>("mmixls/referenceEntries");
    message = { byDialect, selection: editor && (await selectionIn(editor, server)) };
    if (panel) {
      panel.reveal();
      await panel.webview.postMessage(message);
    } else {
      panel = open();
    }
  };
  return vscode.commands.registerCommand("mmixls.showReference", () => show().catch(report));
}

async function selectionIn({ document, selection }: vscode.TextEditor, server: Server): Promise<ReferenceSelection | undefined> {
  if (!LANGUAGES.includes(document.languageId)) {
    return undefined;
  }
  const { line, character } = selection.active;
  const place = { textDocument: { uri: document.uri.toString() }, position: { line, character } };
  // The server lacks some documents, such as an old version in a diff. The reference then opens at its top.
  return server.request<ReferenceSelection>("mmixls/referenceEntryAt", place).catch(() => undefined);
}
