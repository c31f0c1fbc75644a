import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import * as vscode from "vscode";
import { createFromTemplate, objectionTo, pathOf, unusedPath } from "./programFiles";

const TEMPLATES = [
  { label: "MMIXAL", suffix: ".mms", detail: "Knuth's assembly language for MMIX. Take this one if in doubt." },
  { label: "GNU as", suffix: ".s", detail: "MMIX in the dialect that GCC writes, with main and printf." },
  { label: "MIX", suffix: ".mixal", detail: "MIXAL, for the older machine of Volumes 1 to 3." },
];

/** Asks for a language and a name, and shows the new program. It is a real file, since only those are run. */
export async function newProgram(extension: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const choices = TEMPLATES.map((each) => ({ ...each, description: each.suffix }));
  const template = await vscode.window.showQuickPick(choices, {
    title: "New Program",
    placeHolder: "Choose a language",
    ignoreFocusOut: true,
  });
  const path = template && (await askForPath(template.suffix));
  if (!path) {
    return undefined;
  }
  await createFromTemplate(path, join(extension.fsPath, "templates", `program${template.suffix}`));
  return (await showProgram(vscode.Uri.file(path))).document;
}

/** Leaves a page such as the walkthrough in sight. */
export function showProgram(file: vscode.Uri): Thenable<vscode.TextEditor> {
  const { activeTextEditor, tabGroups, visibleTextEditors } = vscode.window;
  const shown = visibleTextEditors.find(({ document }) => document.uri.toString() === file.toString());
  const isOnPage = !activeTextEditor && tabGroups.activeTabGroup.activeTab !== undefined;
  const viewColumn = shown?.viewColumn ?? (isOnPage ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
  return vscode.window.showTextDocument(file, { viewColumn, preview: false });
}

async function askForPath(suffix: string): Promise<string | undefined> {
  const folder = likeliestFolder();
  const name = basename(unusedPath(folder, suffix));
  const typed = await vscode.window.showInputBox({
    title: `New Program in ${folder}`,
    prompt: "Its name, or a whole path.",
    value: name,
    valueSelection: [0, name.length - suffix.length],
    ignoreFocusOut: true,
    validateInput: (text) => objectionTo(text, folder, suffix),
  });
  return typed === undefined ? undefined : pathOf(typed, folder, suffix);
}

function likeliestFolder(): string {
  const open = vscode.window.activeTextEditor?.document.uri;
  if (open?.scheme === "file" && vscode.workspace.getWorkspaceFolder(open)) {
    return dirname(open.fsPath);
  }
  return vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? join(homedir(), "mmix-programs");
}
