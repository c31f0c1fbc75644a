import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { alignListing } from "./columns";
import { ExecutionCounts } from "./counts";
import { launchOf } from "./debugging";
import { documentOf, requireTrust, savedPath, sourceOptions } from "./documents";
import { report } from "./report";
import type { Server } from "./server";
import { ProgramTerminal } from "./terminal";
import type { Tool } from "./tool";

const LISTING = "mmixls-listing";

interface Position {
  line: number;
  character: number;
}

export function registerCommands(tool: Tool, server: Server): vscode.Disposable {
  const output = vscode.window.createOutputChannel("MMIX");
  const counts = new ExecutionCounts(server, output);
  const listings = new Map<string, string>();
  const listingChanged = new vscode.EventEmitter<vscode.Uri>();
  let terminal: vscode.Terminal | undefined;

  const onDocument: Record<string, (document: vscode.TextDocument) => Promise<void>> = {
    async run(document) {
      requireTrust();
      const path = await savedPath(document);
      const pty = new ProgramTerminal(await tool.command("run", ...sourceOptions(document), path), dirname(path));
      terminal?.dispose();
      terminal = vscode.window.createTerminal({ name: basename(path), pty });
      terminal.show();
    },
    async debug(document) {
      requireTrust();
      const folder = vscode.workspace.getWorkspaceFolder(document.uri);
      await vscode.debug.startDebugging(folder, launchOf(await savedPath(document), document));
    },
    async assemble(document) {
      requireTrust();
      const path = await savedPath(document);
      const options = [...sourceOptions(document), "--", basename(path)];
      const { text, succeeded } = await tool.output(dirname(path), "asm", ...options);
      output.replace(text);
      if (text) {
        output.show(true);
      }
      vscode.window.setStatusBarMessage(`${basename(path)} ${succeeded ? "is assembled" : "has errors"}`, 5000);
    },
    async showListing(document) {
      const uri = document.uri.with({ scheme: LISTING, path: `${document.uri.path}.lst` });
      const listing = await server.execute<string>("mmixls.listing", document);
      listings.set(uri.toString(), alignListing(listing, document.getText()));
      listingChanged.fire(uri);
      const shown = await vscode.languages.setTextDocumentLanguage(await vscode.workspace.openTextDocument(uri), LISTING);
      await vscode.window.showTextDocument(shown, { viewColumn: vscode.ViewColumn.Beside });
    },
    showCounts: (document) => counts.count(document),
  };

  return vscode.Disposable.from(
    counts,
    output,
    vscode.workspace.registerTextDocumentContentProvider(LISTING, {
      onDidChange: listingChanged.event,
      provideTextDocumentContent: (uri) => listings.get(uri.toString()),
    }),
    vscode.commands.registerCommand("mmixls.restartServer", () => {
      tool.forgetJava();
      return server.restart().catch(report);
    }),
    // Here the counts also colour the gutter.
    server.takeOver("mmixls.profile", (uri: string) => vscode.commands.executeCommand("mmixls.showCounts", uri)),
    vscode.commands.registerCommand("mmixls.showReferences", showReferences),
    ...Object.entries(onDocument).map(([name, action]) =>
      vscode.commands.registerCommand(`mmixls.${name}`, (target?: vscode.Uri | string) =>
        documentOf(target).then(action).catch(report),
      ),
    ),
  );
}

function showReferences(uri: string, at: Position, uses: { uri: string; range: { start: Position; end: Position } }[]) {
  const position = ({ line, character }: Position) => new vscode.Position(line, character);
  const locations = uses.map(
    ({ uri: file, range }) =>
      new vscode.Location(vscode.Uri.parse(file), new vscode.Range(position(range.start), position(range.end))),
  );
  return vscode.commands.executeCommand("editor.action.showReferences", vscode.Uri.parse(uri), position(at), locations);
}
