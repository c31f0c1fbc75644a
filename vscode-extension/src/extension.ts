import * as vscode from "vscode";
import { registerCommands, report } from "./commands";
import { registerDebugging } from "./debugging";
import { settings } from "./documents";
import { dumpEditor } from "./dump";
import { Server } from "./server";
import { Tool } from "./tool";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("mmixls", { log: true });
  const tool = new Tool(context.asAbsolutePath("out/mmixls.jar"), () => settings().get("javaHome", ""));
  const server = (running = new Server(tool, log));
  context.subscriptions.push(
    log,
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
  server.restart().catch(report);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
