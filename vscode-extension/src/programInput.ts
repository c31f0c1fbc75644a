import { basename } from "node:path";
import * as vscode from "vscode";
import { headingsIn } from "./testing/headings";

/** What a measured run is given: its standard input, or the name of a test to carry out. */
export type ProgramInput = { input: string } | { test: string };

interface Choice extends vscode.QuickPickItem {
  take?: () => Promise<ProgramInput | undefined> | ProgramInput;
}

/** The input travels in one message to the server. */
const MOST_BYTES = 4 << 20;

const lastTyped = new WeakMap<vscode.TextDocument, string>();

/** Asks what to run a program on. Undefined if the user thinks better of it. */
export async function chooseInput(document: vscode.TextDocument): Promise<ProgramInput | undefined> {
  const tests = testsOf(document);
  const choices: Choice[] = [
    { label: "$(keyboard) Type the input…", take: () => typed(document) },
    { label: "$(file) Take the input from a file…", take: () => fromFile(document) },
    { label: "$(circle-slash) No input", take: () => ({ input: "" }) },
    { label: "Tests", kind: vscode.QuickPickItemKind.Separator },
    ...tests,
  ];
  const chosen = await vscode.window.showQuickPick(choices, {
    title: `Input for ${basename(document.fileName)}`,
    placeHolder: tests.length > 0 ? "Give the program its input, or take a test" : "Give the program its input",
  });
  return chosen?.take?.();
}

/** For a file of routines, which only its tests can run. */
export async function chooseTest(document: vscode.TextDocument): Promise<ProgramInput | undefined> {
  const chosen = await vscode.window.showQuickPick(testsOf(document), {
    title: `${basename(document.fileName)} does not run by itself`,
    placeHolder: "Take a test",
  });
  return chosen?.take?.();
}

function testsOf(document: vscode.TextDocument): Choice[] {
  return headingsIn(document.getText()).map(({ name, line }) => ({
    // A label would show "$(name)" as an icon.
    label: `$(beaker) ${name.replaceAll("$(", "\\$(")}`,
    description: `line ${line + 1}`,
    take: () => ({ test: name }),
  }));
}

async function typed(document: vscode.TextDocument): Promise<ProgramInput | undefined> {
  const text = await vscode.window.showInputBox({
    title: `Input for ${basename(document.fileName)}`,
    prompt: "Write \\n between lines, and \\\\ for a backslash.",
    value: lastTyped.get(document) ?? "",
    ignoreFocusOut: true,
  });
  if (text === undefined) {
    return undefined;
  }
  lastTyped.set(document, text);
  const input = text.replace(/\\[n\\]/g, (escape) => (escape === "\\n" ? "\n" : "\\"));
  return { input: input === "" || input.endsWith("\n") ? input : `${input}\n` };
}

async function fromFile(document: vscode.TextDocument): Promise<ProgramInput | undefined> {
  const near = document.isUntitled ? {} : { defaultUri: vscode.Uri.joinPath(document.uri, "..") };
  const [file] = (await vscode.window.showOpenDialog({ title: "The program's input", openLabel: "Take", ...near })) ?? [];
  if (!file) {
    return undefined;
  }
  if ((await vscode.workspace.fs.stat(file)).size > MOST_BYTES) {
    throw new Error(`${basename(file.path)} is over ${MOST_BYTES >> 20} MiB. Give it to "mmixls cost --run -f" instead.`);
  }
  const bytes = await vscode.workspace.fs.readFile(file);
  try {
    return { input: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    throw new Error(`${basename(file.path)} is not UTF-8 text. Give it to "mmixls cost --run -f" instead.`);
  }
}
