// What the adapter says about memory. Addresses are decimal strings, since they have 64 bits.

export const FORMAT_NAMES = {
  BYTES: "bytes",
  WYDES: "wydes",
  TETRAS: "tetras",
  OCTAS: "octas",
  FLOATS: "floats",
  SHORT_FLOATS: "short floats",
  TEXT: "text",
  WORDS: "words",
};

export type Format = keyof typeof FORMAT_NAMES;

export function isInteger(format: Format): boolean {
  return ["BYTES", "WYDES", "TETRAS", "OCTAS"].includes(format);
}

export interface Destination {
  address: string;
  format: Format;
  isHex: boolean;
}

export interface Label {
  name: string;
  address: string;
  size: string;
  isCode: boolean;
}

export interface Contents {
  labels: Label[];
  formats: Format[];
  start: Destination;
}

/** A label or a register, and how far into the row its address lies. */
export interface Mark {
  name: string;
  offset: number;
}

export interface Link {
  address: string;
  place: string;
  field: string;
  isSure: boolean;
}

export interface Cell {
  address: string;
  place: string;
  text: string;
  source: string;
  readings: string[];
  was?: string;
  labels: Mark[];
  registers: Mark[];
  links: Link[];
}

export interface Row {
  location: string;
  place: string;
  cells: Cell[];
}

export interface Page {
  cellSize: number;
  rowSize: number;
  lastAddress: string;
  rows: Row[];
}
