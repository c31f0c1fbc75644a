import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { launchOf } from "../debugging";
import { LANGUAGES, requireTrust, savedPath } from "../documents";
import { report } from "../report";
import { ProgramTerminal } from "../terminal";
import { headingsIn } from "../testing/headings";
import { newProgram, showProgram } from "./newProgram";
import { markDone, type Step } from "./progress";

const isProgram = ({ uri, languageId, isClosed }: vscode.TextDocument) =>
  uri.scheme === "file" && LANGUAGES.includes(languageId) && !isClosed;

/** New Program, and the walkthrough's buttons and ticks. */
export function registerWalkthrough(extension: vscode.Uri, startServer: () => Promise<void>): vscode.Disposable {
  // While the walkthrough has the focus no editor is active, so its buttons take the program that last was.
  let latest: vscode.TextDocument | undefined;
  const notice = () => {
    const document = vscode.window.activeTextEditor?.document;
    if (document && isProgram(document)) {
      latest = document;
      markDone("write");
    }
  };
  const buttons: Record<Exclude<Step, "write">, (editor: vscode.TextEditor) => Promise<unknown>> = {
    run: async ({ document }) => vscode.commands.executeCommand("mmixls.run", document.uri),
    async debug({ document }) {
      // VS Code brings the variables forward for a breakpoint, but not for a stop on entry.
      await vscode.commands.executeCommand("workbench.view.debug");
      const launch = { ...launchOf(await savedPath(document), document), stopOnEntry: true };
      await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(document.uri), launch);
    },
    async test(editor) {
      const { document } = editor;
      const [first] = headingsIn(document.getText());
      if (!first) {
        throw new Error("This program has no tests yet. New Program makes one that has two.");
      }
      editor.revealRange(document.lineAt(first.line).range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      await startServer();
      await vscode.commands.executeCommand("workbench.view.testing.focus");
      await vscode.commands.executeCommand("mmixls.runTests", document.uri.toString());
    },
  };
  const press = async (button: keyof typeof buttons) => {
    requireTrust();
    const known = [latest, ...vscode.window.visibleTextEditors.map((each) => each.document)];
    const program = known.find((each) => each && isProgram(each)) ?? (await newProgram(extension));
    if (program) {
      await buttons[button](await showProgram(program.uri));
    }
  };
  notice();
  return vscode.Disposable.from(
    vscode.commands.registerCommand("mmixls.newProgram", () => newProgram(extension).then(notice, report)),
    vscode.commands.registerCommand("mmixls.walkthroughButton", (button: keyof typeof buttons) => press(button).catch(report)),
    vscode.window.onDidChangeActiveTextEditor(notice),
    // A .s file gets its language after it is shown, which opens it again.
    vscode.workspace.onDidOpenTextDocument(notice),
    tickRunsAndStops(),
  );
}

/** A step is done however the user comes to do it, by the walkthrough's button or without. */
function tickRunsAndStops(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.window.onDidOpenTerminal(({ creationOptions }) => {
      if ("pty" in creationOptions && creationOptions.pty instanceof ProgramTerminal) {
        markDone("run");
      }
    }),
    vscode.debug.registerDebugAdapterTrackerFactory("mmixls", {
      createDebugAdapterTracker: () => ({
        onDidSendMessage({ event }: Partial<DebugProtocol.Event>) {
          if (event === "stopped" || event === "exited") {
            markDone(event === "stopped" ? "debug" : "run");
          }
        },
      }),
    }),
  );
}
