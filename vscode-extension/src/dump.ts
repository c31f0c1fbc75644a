import { dirname } from "node:path";
import * as vscode from "vscode";
import type { Tool } from "./tool";

/** Shows what is in a .mmo file in place of its bytes. */
export function dumpEditor(tool: Tool): vscode.CustomReadonlyEditorProvider {
  return {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    async resolveCustomEditor({ uri }, panel) {
      const show = async () => {
        const { text } = await tool.output(dirname(uri.fsPath), "dump", uri.fsPath);
        panel.webview.html = page(text);
      };
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(dirname(uri.fsPath), "*"));
      const showIfThis = (changed: vscode.Uri) => (changed.fsPath === uri.fsPath ? show() : undefined);
      watcher.onDidChange(showIfThis);
      watcher.onDidCreate(showIfThis);
      panel.onDidDispose(() => void watcher.dispose());
      await show();
    },
  };
}

function page(text: string): string {
  const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!DOCTYPE html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<pre style="font: var(--vscode-editor-font-size) var(--vscode-editor-font-family)">${escaped}</pre>`;
}
