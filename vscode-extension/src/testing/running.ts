import * as vscode from "vscode";
import { launchOf } from "../debugging";
import { LANGUAGES, savedPath } from "../documents";
import type { Server } from "../server";
import { markDone } from "../welcome/progress";
import type { Coverage, FileCounts } from "./coverage";

interface Result {
  test: string;
  status: "passed" | "failed" | "error";
  message?: string;
  output?: string;
  location?: { uri: string; range: { start: { line: number; character: number } } };
  expected?: string;
  actual?: string;
}

interface Answer {
  results: Result[];
  coverage?: Record<string, FileCounts>;
}

/** Opens a file so that the server has it. A .s file that has our tests is for MMIX. */
export async function sourceAt(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(uri);
  return LANGUAGES.includes(document.languageId) ? document : vscode.languages.setTextDocumentLanguage(document, "mmix-gas");
}

/** Has the server run some tests of one file, as its buffer stands. */
export async function runTests(
  server: Server,
  document: vscode.TextDocument,
  tests: vscode.TestItem[],
  run: vscode.TestRun,
  coverage?: Coverage,
): Promise<void> {
  tests.forEach((test) => {
    run.started(test);
  });
  const options = { names: tests.map((test) => test.label), coverage: coverage !== undefined };
  const answer = await server.execute<Answer>("mmixls.runTests", document, { more: [options], token: run.token });
  coverage?.add(answer.coverage ?? {});
  for (const test of tests) {
    // Of two tests with one name, a failing one must not be hidden.
    const results = answer.results.filter((each) => each.test === test.label);
    const result = results.find((each) => each.status !== "passed") ?? results[0];
    run.appendOutput(forTerminal(`${test.label}: ${result?.status ?? "not run"}\n${result?.output ?? ""}`), undefined, test);
    if (!result) {
      run.skipped(test);
    } else if (result.status === "passed") {
      run.passed(test);
      markDone("test");
    } else {
      run[result.status === "failed" ? "failed" : "errored"](test, messageOf(result));
    }
  }
}

/** A program's output stays text: it gives no orders to the terminal. */
function forTerminal(output: string): string {
  return output.replace(/[^\P{Cc}\n\t]/gu, "\ufffd").replace(/\n?$/, "\n").replaceAll("\n", "\r\n");
}

function messageOf({ message = "", expected, actual, location }: Result): vscode.TestMessage {
  const shown =
    expected !== undefined && actual !== undefined
      ? vscode.TestMessage.diff(message, expected, actual)
      : new vscode.TestMessage(message);
  if (location) {
    const { line, character } = location.range.start;
    shown.location = new vscode.Location(vscode.Uri.parse(location.uri), new vscode.Position(line, character));
  }
  return shown;
}

/** Debugs one test. Its verdict is the exit status; a session that is ended before it has none. */
export async function debugTest(document: vscode.TextDocument, test: vscode.TestItem, run: vscode.TestRun): Promise<void> {
  const launch = { ...launchOf(await savedPath(document), document), name: `Test: ${test.label}`, test: test.label };
  const isOurs = (session: vscode.DebugSession) => session.type === "mmixls" && session.configuration.test === test.label;
  const listeners: vscode.Disposable[] = [];
  const outcome: { status?: number } = {};
  const ended = new Promise<void>((resolve) => {
    listeners.push(
      vscode.debug.registerDebugAdapterTrackerFactory("mmixls", {
        createDebugAdapterTracker(session) {
          if (!isOurs(session)) {
            return undefined;
          }
          listeners.push(run.token.onCancellationRequested(() => vscode.debug.stopDebugging(session)));
          return {
            onDidSendMessage({ event, body }: { event?: string; body?: { exitCode?: number } }) {
              outcome.status = event === "exited" ? body?.exitCode : outcome.status;
            },
          };
        },
      }),
      vscode.debug.onDidTerminateDebugSession((session) => {
        if (isOurs(session)) {
          resolve();
        }
      }),
    );
  });
  try {
    run.started(test);
    if (await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(document.uri), launch)) {
      await ended;
    }
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
  if (outcome.status === undefined) {
    run.skipped(test);
  } else if (outcome.status === 0) {
    run.passed(test);
  } else {
    run.failed(test, new vscode.TestMessage("The test failed; the debug console says why."));
  }
}
