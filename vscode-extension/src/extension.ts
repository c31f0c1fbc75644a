import * as vscode from "vscode";
import { tabToCardColumns } from "./cardTabs";
import { registerCommands } from "./commands";
import { registerCostReport } from "./costReport";
import { registerDebugging } from "./debugging";
import { settings } from "./documents";
import { dumpEditor } from "./dump";
import { claimMmixAssembly } from "./gas";
import { registerMachineView } from "./machineView";
import { registerReference } from "./referencePanel";
import { report } from "./report";
import { SERVED, Server } from "./server";
import { TestingView } from "./testing/view";
import { Tool } from "./tool";
import { UnfinishedLine } from "./unfinishedLine";
import { registerWalkthrough } from "./welcome/walkthrough";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("mmixls", { log: true });
  const tool = new Tool(context.asAbsolutePath("out/mmixls.jar"), () => settings().get("javaHome", ""));
  const unfinished = new UnfinishedLine();
  const server = (running = new Server(tool, log, unfinished));
  // The extension is active in every window, to look at .s files, but Java starts only when there is work.
  let started: Promise<void> | undefined;
  const startServer = () => (started ??= server.restart().catch(report));
  // Nor does the Testing view appear in a window that has no sources of ours.
  let testing: TestingView | undefined;
  const offerTests = () => {
    if (!testing) {
      context.subscriptions.push((testing = new TestingView(server)));
    }
  };
  const serve = (document: vscode.TextDocument) => {
    if (vscode.languages.match(SERVED, document) > 0) {
      offerTests();
      void startServer();
    }
  };
  context.subscriptions.push(
    log,
    vscode.workspace.onDidOpenTextDocument(serve),
    unfinished,
    claimMmixAssembly(),
    tabToCardColumns(),
    registerWalkthrough(context.extensionUri, startServer),
    registerReference(context.extensionUri, server, startServer),
    registerCommands(tool, server),
    registerCostReport(server, context.extensionUri),
    registerDebugging(tool),
    registerMachineView(context.extensionUri),
    vscode.window.registerCustomEditorProvider("mmixls.dump", dumpEditor(tool)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.sendSettings()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("mmixls.javaHome")) {
        await vscode.commands.executeCommand("mmixls.restartServer");
      } else if (change.affectsConfiguration("mmixls") || change.affectsConfiguration("editor.tabSize")) {
        await server.sendSettings();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(serve);
  void vscode.workspace.findFiles("**/*.{mms,mixal}", "**/node_modules/**", 1).then(([any]) => {
    if (any) {
      offerTests();
    }
  });
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
