// The Machine view: loads its page, tells it of each stop, and relays its requests to the adapter.
import * as vscode from "vscode";
import { LANGUAGES } from "./documents";
import type { FromPage, ToPage } from "./machineMessages";
import { debuggedSession, MachineStateTracker } from "./machineState";
import { sentenceOf } from "./report";
import { loadWebviewPage } from "./webviewPage";

const VIEW = "mmixls.machine";

async function relay(id: number, command: string, args: object): Promise<ToPage> {
  const session = debuggedSession();
  if (!session) {
    return { kind: "refusal", id, sentence: "No program is being debugged." };
  }
  try {
    return { kind: "answer", id, body: await session.customRequest(command, args) };
  } catch (failure) {
    return { kind: "refusal", id, sentence: sentenceOf(failure) };
  }
}

export function registerMachineView(extension: vscode.Uri): vscode.Disposable {
  let shown: vscode.WebviewView | undefined;
  const tell = () => {
    if (shown?.visible) {
      void shown.webview.postMessage({ kind: "state", state: tracker.state } satisfies ToPage);
    }
  };
  const tracker = new MachineStateTracker(tell);
  const resolveWebviewView = (view: vscode.WebviewView) => {
    shown = view;
    view.onDidDispose(() => (shown = undefined));
    view.onDidChangeVisibility(tell);
    view.webview.onDidReceiveMessage(async (message: FromPage) => {
      if (message.kind === "ready") {
        tell();
      } else {
        const reply = await relay(message.id, message.command, message.args);
        await shown?.webview.postMessage(reply);
      }
    });
    loadWebviewPage(view.webview, extension, "machine");
  };
  // The extension is active in every window, but the view's tab appears only where it is of use.
  const offer = () => vscode.commands.executeCommand("setContext", "mmixls.offersMachine", true);
  const offerFor = (document: vscode.TextDocument) => {
    if (vscode.languages.match(LANGUAGES, document) > 0) {
      void offer();
    }
  };
  vscode.workspace.textDocuments.forEach(offerFor);
  return vscode.Disposable.from(
    tracker,
    vscode.workspace.onDidOpenTextDocument(offerFor),
    vscode.debug.onDidStartDebugSession(({ type }) => type === "mmixls" && offer()),
    vscode.window.registerWebviewViewProvider(
      VIEW,
      { resolveWebviewView },
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
    vscode.commands.registerCommand("mmixls.showMachine", async () => {
      await offer();
      await vscode.commands.executeCommand(`${VIEW}.focus`);
    }),
  );
}
