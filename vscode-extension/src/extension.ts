import * as vscode from "vscode";
import { registerCommands, report } from "./commands";
import { registerDebugging } from "./debugging";
import { LANGUAGES, settings } from "./documents";
import { dumpEditor } from "./dump";
import { claimMmixAssembly } from "./gas";
import { Server } from "./server";
import { Tool } from "./tool";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("mmixls", { log: true });
  const tool = new Tool(context.asAbsolutePath("out/mmixls.jar"), () => settings().get("javaHome", ""));
  const server = (running = new Server(tool, log));
  // The extension is active in every window, to look at .s files, but Java starts only when there is work.
  let started = false;
  const serve = (document: vscode.TextDocument) => {
    if (!started && LANGUAGES.includes(document.languageId)) {
      started = true;
      server.restart().catch(report);
    }
  };
  context.subscriptions.push(
    log,
    vscode.workspace.onDidOpenTextDocument(serve),
    claimMmixAssembly(),
    registerCommands(tool, server),
    registerDebugging(tool),
    vscode.window.registerCustomEditorProvider("mmixls.dump", dumpEditor(tool)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.sendSettings()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("mmixls.javaHome")) {
        await vscode.commands.executeCommand("mmixls.restartServer");
      } else if (change.affectsConfiguration("mmixls")) {
        await server.sendSettings();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
