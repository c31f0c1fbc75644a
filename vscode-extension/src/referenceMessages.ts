// What the server tells the instruction reference, through the extension.

export interface ReferenceEntry {
  name: string;
  kind: string;
  title: string;
  operandForms: string[];
  /** Sentences, with code between backquotes. */
  description: string;
  cost: string;
  encoding: string;
  searchKeys: string[];
}

export interface ReferenceSelection {
  dialect: string;
  name?: string;
}

export interface ReferenceMessage {
  byDialect: Record<string, ReferenceEntry[]>;
  selection?: ReferenceSelection;
}
