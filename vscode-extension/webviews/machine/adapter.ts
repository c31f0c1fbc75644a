// The page's line to the debug adapter, by way of the extension.
import type { FromPage, MachineState, ToPage } from "../../src/machineMessages";

const extension = acquireVsCodeApi();
const waiting = new Map<number, { resolve: (body: unknown) => void; reject: (failure: Error) => void }>();
const listeners: ((state: MachineState) => void)[] = [];
let current: MachineState = { debugging: false, stopped: false };
let lastId = 0;

/** Asks the adapter of the active session; a refusal rejects with the adapter's sentence. */
export function request<T>(command: string, args: object): Promise<T> {
  const id = ++lastId;
  extension.postMessage({ kind: "request", id, command, args } satisfies FromPage);
  return new Promise<unknown>((resolve, reject) => waiting.set(id, { resolve, reject })) as Promise<T>;
}

/** Calls at once, and after each stop, resume, change of the focused frame or change of a value. */
export function onChange(listener: (state: MachineState) => void): void {
  listeners.push(listener);
  listener(current);
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === "state") {
    current = data.state;
    for (const listener of listeners) {
      listener(current);
    }
    return;
  }
  if (data.kind === "answer") {
    waiting.get(data.id)?.resolve(data.body);
  } else {
    waiting.get(data.id)?.reject(new Error(data.sentence));
  }
  waiting.delete(data.id);
});
extension.postMessage({ kind: "ready" } satisfies FromPage);
