import { basename } from "node:path";
import * as vscode from "vscode";
import { documentOf, requireTrust } from "./documents";
import { Heat, type Counts } from "./heat";
import { chooseInput, chooseTest, type ProgramInput } from "./programInput";
import { report } from "./report";
import type { Server } from "./server";
import { headingsIn } from "./testing/headings";

const COUNT_ON_CHOSEN_INPUT = "mmixls.countOnChosenInput";

/** The answer of `mmixls.profile`. */
interface CountedRun {
  counts: Counts;
  output: string;
  outcome: string;
  summary: string;
  completed: boolean;
  inputRanOut: boolean;
}

/** Counts executions, and keeps the cost of the run in the status bar until the program is edited. */
export class ExecutionCounts implements vscode.Disposable {
  private readonly heat = new Heat();
  private readonly status = vscode.window.createStatusBarItem("mmixls.cost", vscode.StatusBarAlignment.Left);
  private readonly listeners: vscode.Disposable;
  private counted: string[] = [];

  constructor(
    private readonly server: Server,
    private readonly output: vscode.OutputChannel,
  ) {
    this.status.name = "Cost of the run";
    const retire = (document: vscode.TextDocument) => {
      if (this.counted.includes(document.uri.toString())) {
        this.counted = [];
        this.placeStatus();
      }
    };
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.placeStatus();
      }),
      vscode.workspace.onDidCloseTextDocument(retire),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) {
          retire(document);
        }
      }),
      vscode.commands.registerCommand(COUNT_ON_CHOSEN_INPUT, (uri: string) =>
        documentOf(uri)
          .then((document) => this.countChosen(document, chooseInput(document)))
          .catch(report),
      ),
    );
  }

  /** Only a run tells whether a program reads input, so the first has none. */
  async count(document: vscode.TextDocument): Promise<void> {
    let run;
    try {
      run = await this.run(document, { input: "" });
    } catch (failure) {
      if (!isRunByTestsAlone(document)) {
        throw failure;
      }
      return this.countChosen(document, chooseTest(document));
    }
    if (run.inputRanOut) {
      await this.countChosen(document, chooseInput(document));
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, this.status, this.heat).dispose();
  }

  private async countChosen(document: vscode.TextDocument, choice: Promise<ProgramInput | undefined>): Promise<void> {
    const given = await choice;
    if (given) {
      await this.run(document, given);
    }
  }

  private async run(document: vscode.TextDocument, given: ProgramInput): Promise<CountedRun> {
    requireTrust();
    const version = document.version;
    const run = await this.server.execute<CountedRun>("mmixls.profile", document, { more: [given] });
    this.output.replace(`${run.output}${/(^|\n)$/.test(run.output) ? "" : "\n"}${run.outcome}\n`);
    if (document.version === version) {
      this.heat.show(run.counts);
      this.showCost(document, given, run);
    }
    return run;
  }

  private showCost(document: vscode.TextDocument, given: ProgramInput, run: CountedRun): void {
    const uri = document.uri.toString();
    const lackedInput = run.inputRanOut && "input" in given && given.input === "";
    const mayMislead = !run.completed || lackedInput;
    const tooltip = new vscode.MarkdownString()
      .appendText(`${basename(document.fileName)}: ${run.outcome}\nClick for the cost report, or `)
      .appendMarkdown(`[count with other input](command:${COUNT_ON_CHOSEN_INPUT}?${linkArguments(uri)}).`);
    tooltip.isTrusted = { enabledCommands: [COUNT_ON_CHOSEN_INPUT] };
    this.counted = [uri, ...Object.keys(run.counts).map((each) => vscode.Uri.parse(each).toString())];
    this.status.text = `${mayMislead ? "$(warning)" : "$(watch)"} ${run.summary}`;
    this.status.backgroundColor = mayMislead ? new vscode.ThemeColor("statusBarItem.warningBackground") : undefined;
    this.status.tooltip = tooltip;
    this.status.command = { title: "Show Cost", command: "mmixls.showCost", arguments: lackedInput ? [uri] : [uri, given] };
    this.placeStatus();
  }

  /** Beside another program, the cost would be taken for that one's. */
  private placeStatus(): void {
    if (vscode.window.visibleTextEditors.some(({ document }) => this.counted.includes(document.uri.toString()))) {
      this.status.show();
    } else {
      this.status.hide();
    }
  }
}

/** A file that has tests and no errors, and yet does not run, has no main program. */
function isRunByTestsAlone(document: vscode.TextDocument): boolean {
  const hasErrors = vscode.languages.getDiagnostics(document.uri).some(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
  return vscode.workspace.isTrusted && !hasErrors && headingsIn(document.getText()).length > 0;
}

/** A parenthesis would end the link. */
function linkArguments(...values: string[]): string {
  return encodeURIComponent(JSON.stringify(values)).replaceAll("(", "%28").replaceAll(")", "%29");
}
