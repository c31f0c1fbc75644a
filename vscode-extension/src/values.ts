// What a stopped program shows in its source: values under the mouse and at the ends of lines.
import * as vscode from "vscode";

/** A register, a local operand, or a name with its qualifiers. */
const MMIX_NAME = /\$\d+|(?<![\w#:.])(?:\d[BFbf](?!\w)|[A-Za-z_.:\u0080-\uffff][\w.:\u0080-\uffff]*)/g;
const MIX_NAME = /\d*[A-Za-z][A-Za-z0-9]*/g;
const STATEMENT = /^(?![*%#])\S*\s+(\w+)\s*((?:,\s*|\S)*)/;
const MIX_REGISTER = /^(?:LD|ST|INC|DEC|EN[TN]|CMP|J)([AX1-6])/i;
const LINES_WITH_VALUES = 20;

function namesOf(document: vscode.TextDocument): RegExp {
  return document.languageId === "mixal" ? MIX_NAME : MMIX_NAME;
}

export function provideEvaluatableExpression(document: vscode.TextDocument, position: vscode.Position) {
  const range = document.getWordRangeAtPosition(position, namesOf(document));
  return range && new vscode.EvaluatableExpression(range);
}

/** The variables of the lines that lead up to the stop, within its PREFIX and routine. */
export async function provideInlineValues(
  document: vscode.TextDocument,
  _view: vscode.Range,
  stop: vscode.InlineValueContext,
) {
  const values = await variablesOf(stop.frameId, namesOf(document));
  const shown: vscode.InlineValue[] = [];
  const last = stop.stoppedLocation.end.line;
  for (let line = last; line >= Math.max(0, last - LINES_WITH_VALUES); line--) {
    const { text, range } = document.lineAt(line);
    const [, opcode = "", operands = ""] = STATEMENT.exec(text) ?? [];
    if (line < last && /^(PREFIX|POP|IS|EQU|ORIG)$/i.test(opcode)) {
      break;
    }
    const implied = document.languageId === "mixal" ? registerIn(opcode) : [];
    for (const name of [...implied, ...(operands.match(namesOf(document)) ?? [])]) {
      const value = values.get(name);
      if (value !== undefined) {
        shown.push(new vscode.InlineValueText(range, `${name} = ${value}`));
        values.delete(name);
      }
    }
  }
  return shown;
}

/** An instruction of MIX names its register in the opcode. */
function registerIn(opcode: string): string[] {
  const letter = MIX_REGISTER.exec(opcode)?.[1]?.toUpperCase();
  return letter ? [/\d/.test(letter) ? `rI${letter}` : `r${letter}`] : [];
}

async function variablesOf(frameId: number, names: RegExp): Promise<Map<string, string>> {
  const ask = async <Body>(request: string, args: object) =>
    (await vscode.debug.activeDebugSession?.customRequest(request, args)) as Body | undefined;
  const body = await ask<{ scopes: { variablesReference: number }[] }>("scopes", { frameId });
  const values = new Map<string, string>();
  for (const { variablesReference } of body?.scopes.slice(0, 2) ?? []) {
    const rows = await ask<{ variables: { name: string; value: string }[] }>("variables", { variablesReference });
    for (const { name, value } of rows?.variables ?? []) {
      name.match(names)?.forEach((spelling) => values.set(spelling, value));
    }
  }
  return values;
}
