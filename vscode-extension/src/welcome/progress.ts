import * as vscode from "vscode";

export type Step = "write" | "run" | "debug" | "test";

/** Ticks off a step of the walkthrough, whose completion events name these contexts. */
export function markDone(step: Step): void {
  void vscode.commands.executeCommand("setContext", `mmixls.walkthrough.${step}`, true);
}
