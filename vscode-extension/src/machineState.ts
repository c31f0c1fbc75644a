// Follows the debug sessions, to know when the machine view must ask again.
import * as vscode from "vscode";
import type { MachineState } from "./machineMessages";

interface AdapterMessage {
  type: string;
  event?: string;
  command?: string;
  success?: boolean;
}

/** The adapter sends no `continued` event for a move that the editor asked for. */
const RESUMING = ["continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue", "restartFrame", "goto"];
const WRITING = ["setVariable", "setExpression", "writeMemory"];

export function debuggedSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === "mmixls" ? session : undefined;
}

export class MachineStateTracker implements vscode.Disposable {
  private readonly stoppedSessions = new Set<string>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly changed: () => void) {
    this.subscriptions = vscode.Disposable.from(
      vscode.debug.registerDebugAdapterTrackerFactory("mmixls", {
        createDebugAdapterTracker: ({ id }) => ({
          onDidSendMessage: (message: AdapterMessage) => {
            this.hear(id, message);
          },
        }),
      }),
      vscode.debug.onDidTerminateDebugSession(({ id }) => {
        this.setStopped(id, false);
      }),
      vscode.debug.onDidChangeActiveDebugSession(changed),
      vscode.debug.onDidChangeActiveStackItem(changed),
    );
  }

  get state(): MachineState {
    const session = debuggedSession();
    const stopped = session !== undefined && this.stoppedSessions.has(session.id);
    const item = vscode.debug.activeStackItem;
    const focused = stopped && item instanceof vscode.DebugStackFrame && item.session.id === session.id;
    return { debugging: session !== undefined, sessionId: session?.id, stopped, frameId: focused ? item.frameId : undefined };
  }

  private hear(id: string, { type, event = "", command = "", success }: AdapterMessage): void {
    const done = type === "response" && success ? command : "";
    if (event === "stopped") {
      this.setStopped(id, true);
    } else if (["continued", "terminated"].includes(event) || RESUMING.includes(done)) {
      this.setStopped(id, false);
    } else if (["invalidated", "memory"].includes(event) || WRITING.includes(done)) {
      this.changed();
    }
  }

  private setStopped(id: string, stopped: boolean): void {
    if (stopped) {
      this.stoppedSessions.add(id);
    } else {
      this.stoppedSessions.delete(id);
    }
    this.changed();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
