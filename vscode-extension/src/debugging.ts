import * as vscode from "vscode";
import { LANGUAGES, requireTrust, settings } from "./documents";
import type { Tool } from "./tool";

/** A register, a local operand, or a name with its qualifiers. */
const NAME = /\$\d+|(?<![\w#:])(?:\d[BF](?!\w)|[A-Za-z_:\u0080-\uffff][\w:\u0080-\uffff]*)/g;
const OPERANDS = /^([\w:\u0080-\uffff]*\s+\w+\s+)(\S+)/;
const LINES_WITH_VALUES = 20;

export function launchOf(program: string): vscode.DebugConfiguration {
  return { type: "mmixls", request: "launch", name: "Debug this file", program };
}

export function registerDebugging(tool: Tool): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.registerDebugAdapterDescriptorFactory("mmixls", {
      async createDebugAdapterDescriptor() {
        requireTrust();
        const { command, args } = await tool.command("dap");
        return new vscode.DebugAdapterExecutable(command, args);
      },
    }),
    vscode.debug.registerDebugConfigurationProvider("mmixls", {
      // Without a launch.json, F5 gives an empty configuration.
      resolveDebugConfiguration: (_folder, given) => ({
        expand: settings().get<boolean>("expand"),
        ...launchOf("${file}"),
        ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
      }),
    }),
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, { provideEvaluatableExpression }),
    vscode.languages.registerInlineValuesProvider(LANGUAGES, { provideInlineValues }),
  );
}

function provideEvaluatableExpression(document: vscode.TextDocument, position: vscode.Position) {
  const range = document.getWordRangeAtPosition(position, NAME);
  return range && new vscode.EvaluatableExpression(range);
}

/** The registers in the operands of the lines that lead up to the stop, within its PREFIX and routine. */
async function provideInlineValues(document: vscode.TextDocument, _view: vscode.Range, stop: vscode.InlineValueContext) {
  const values = await registersOf(stop.frameId);
  const shown: vscode.InlineValue[] = [];
  const last = stop.stoppedLocation.end.line;
  for (let line = last; line >= Math.max(0, last - LINES_WITH_VALUES); line--) {
    const { text, range } = document.lineAt(line);
    const [, head = "", operands = ""] = OPERANDS.exec(text) ?? [];
    if (line < last && /\s(PREFIX|POP|IS)\s/.test(head)) {
      break;
    }
    for (const name of new Set(operands.match(NAME))) {
      const value = values.get(name);
      if (value !== undefined) {
        shown.push(new vscode.InlineValueText(range, `${name} = ${value}`));
        values.delete(name);
      }
    }
  }
  return shown;
}

async function registersOf(frameId: number): Promise<Map<string, string>> {
  const ask = async <Body>(request: string, args: object) =>
    (await vscode.debug.activeDebugSession?.customRequest(request, args)) as Body | undefined;
  const body = await ask<{ scopes: { variablesReference: number }[] }>("scopes", { frameId });
  const values = new Map<string, string>();
  for (const { variablesReference } of body?.scopes.slice(0, 2) ?? []) {
    const rows = await ask<{ variables: { name: string; value: string }[] }>("variables", { variablesReference });
    for (const { name, value } of rows?.variables ?? []) {
      name.match(NAME)?.forEach((spelling) => values.set(spelling, value));
    }
  }
  return values;
}
