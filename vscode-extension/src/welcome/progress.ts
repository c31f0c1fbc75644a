import * as vscode from "vscode";

export type Step = "write" | "run" | "debug" | "test";

/** Ticks off a step of the walkthrough, whose completion events name these contexts. */
export function markDone(step: Step): void {
  const set = (value: boolean) => vscode.commands.executeCommand("setContext", `mmixls.walkthrough.${step}`, value);
  // A context that is already true when the walkthrough first opens never ticks its step.
  void set(true).then(() => set(false));
}
