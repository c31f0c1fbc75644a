import * as vscode from "vscode";
import { blanksToNextField, isInCardColumns, offsetsAfter } from "./columns";

/**
 * In a MIXAL file that is laid out as cards, makes Tab go to the card's next field. The tab is typed
 * first and replaced afterwards, since a command bound to the key would lag behind fast typing. The
 * editor refuses that edit if more was typed meanwhile, so each change tries again.
 */
export function tabToCardColumns(): vscode.Disposable {
  const unreplaced = new WeakMap<vscode.TextDocument, number[]>();
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    if (document.languageId !== "mixal" || editor?.document !== document || reason !== undefined) {
      unreplaced.delete(document);
      return;
    }
    const tabs = offsetsAfter(unreplaced.get(document) ?? [], contentChanges);
    const [change] = contentChanges;
    const isTab = change?.text === "\t" && change.range.isEmpty && contentChanges.length === 1;
    if (isTab && isInCardColumns(document.getText())) {
      tabs.push(change.rangeOffset);
    }
    // A tab that was there before, or a quoted text, puts the rest of its line out of the columns.
    const first = tabs.find((tab) => !/[\t"]/.test(lineBefore(document, tab)));
    unreplaced.set(document, first === undefined ? [] : tabs.slice(tabs.indexOf(first)));
    if (first !== undefined) {
      replaceTab(editor, first);
    }
  });
}

function lineBefore(document: vscode.TextDocument, offset: number): string {
  const position = document.positionAt(offset);
  return document.lineAt(position).text.slice(0, position.character);
}

function replaceTab(editor: vscode.TextEditor, offset: number): void {
  const start = editor.document.positionAt(offset);
  const tab = new vscode.Range(start, start.translate(0, 1));
  const blanks = blanksToNextField(lineBefore(editor.document, offset));
  void editor.edit(
    (edit) => {
      edit.delete(tab);
      edit.insert(tab.end, blanks);
    },
    { undoStopBefore: false, undoStopAfter: false },
  );
}
