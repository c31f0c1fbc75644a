// Text in columns. Nothing here needs the editor.

const TAB_WIDTH = 8;

/** Where the opcode and the operand of MIXAL start on a punched card, counted from zero. */
const OPCODE_COLUMN = 11;
const OPERAND_COLUMN = 16;

const blanksToTabStop = (column: number) => " ".repeat(TAB_WIDTH - (column % TAB_WIDTH));

/** Expands a listing's tabs as they fall in the source, which stands to the right of a margin. */
export function alignListing(listing: string, source: string): string {
  const lines = listing.split("\n");
  const margin = marginOf(lines, source);
  return lines.map((line) => line.slice(0, margin) + expandTabs(line.slice(margin))).join("\n");
}

function marginOf(listing: string[], source: string): number {
  const tabbed = source.split(/\r?\n/).find((line) => /\S\t/.test(line)) ?? /^\t.*\S/m.exec(source)?.[0];
  const margins = tabbed === undefined ? [] : listing.map((line) => line.lastIndexOf(tabbed.trimEnd()));
  return margins.find((margin) => margin >= 0) ?? 0;
}

function expandTabs(line: string): string {
  return line.split("\t").reduce((done, field) => done + blanksToTabStop(done.length) + field);
}

/** Whether most statements of a MIXAL program have their opcodes where a card has them. */
export function isInCardColumns(source: string): boolean {
  const heads = source.match(/^(?!\*)\S*[ \t]+(?=[^\s*])/gm) ?? [];
  return 2 * heads.filter((head) => head.length === OPCODE_COLUMN && !head.includes("\t")).length > heads.length;
}

/** The blanks that lead from the start of a line to its next field on a card. */
export function blanksToNextField(before: string): string {
  const next = [OPCODE_COLUMN, OPERAND_COLUMN].find((column) => column > before.length);
  if (next !== undefined) {
    return " ".repeat(next - before.length);
  }
  // After a long label or macro name, a field further off would be taken for a remark.
  return /^\S*( +\S+)?$/.test(before) ? " " : blanksToTabStop(before.length);
}

interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** Where the characters at these offsets stand after changes, each made to the last one's result. */
export function offsetsAfter(offsets: readonly number[], changes: readonly Change[]): number[] {
  return changes.reduce(
    (moved, { rangeOffset, rangeLength, text }) =>
      moved
        .filter((offset) => offset < rangeOffset || offset >= rangeOffset + rangeLength)
        .map((offset) => (offset < rangeOffset ? offset : offset + text.length - rangeLength)),
    [...offsets],
  );
}
