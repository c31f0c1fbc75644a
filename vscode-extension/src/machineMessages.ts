// What the machine view's page and the extension say to each other.

export interface MachineState {
  /** Whether a program is being debugged at all. */
  debugging: boolean;
  /** Tells one debug session from the next. */
  sessionId?: string;
  stopped: boolean;
  /** The frame that is chosen in the Call Stack view. */
  frameId?: number;
}

export type ToPage =
  | { kind: "state"; state: MachineState }
  | { kind: "answer"; id: number; body: unknown }
  | { kind: "refusal"; id: number; sentence: string };

export type FromPage = { kind: "ready" } | { kind: "request"; id: number; command: string; args: object };
