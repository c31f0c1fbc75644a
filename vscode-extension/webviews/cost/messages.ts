// What the extension and the report's page tell each other. The report is core's `CostReport`.

/** `line` counts from zero. */
export interface Span {
  file: string;
  line: number;
  start: number;
}

export interface Notice {
  text: string;
  isProblem: boolean;
  span?: Span;
}

export interface Count {
  formula: string;
  value?: number;
}

export interface Cost {
  time: number;
  mems: number;
}

export interface Block {
  span: Span;
  instructions: { line: number; text: string }[];
}

export interface Edge {
  from: number;
  to: number;
  exit: string;
  isTaken: boolean;
  count: Count;
  span: Span;
}

export interface Routine {
  name: string;
  span: Span;
  formula: string;
  measured?: { calls: number; own: Cost; total: Cost };
  notices: Notice[];
  unknowns: { span: Span; count: Count; meaning: string }[];
  lines: { span: Span; count: Count; text: string }[];
  calls: { span: Span; count: Count; callee: string; isTail: boolean }[];
  graph: { blocks: Block[]; edges: Edge[]; entry: number; entries: Count };
}

export interface Plot {
  variable: string;
  span: Span;
  stride: number;
  averagedOver: string[];
  series: { name: string; points: ({ value: number } & Cost)[] }[];
}

export interface Report {
  countsMems: boolean;
  tests: string[];
  notices: Notice[];
  routines: Routine[];
  plots: Plot[];
}

export type Subject = { kind: "formulas" } | { kind: "program" } | { kind: "test"; name: string };

export interface PageState {
  /** Tells one report from the next, though each message brings a copy. */
  edition: number;
  title: string;
  report?: Report;
  /** What the report has measured. */
  subject: Subject;
  /** The routine to show in detail when the edition is new. */
  routine?: string;
  isBusy: boolean;
  isStale: boolean;
  mayRun: boolean;
  /** Why the last request brought no report. */
  failure: string;
}

export type PageRequest =
  | { type: "ready" | "refresh" | "cancel" }
  | { type: "measure"; subject: Subject }
  | { type: "reveal"; span: Span; keepsFocus: boolean };
