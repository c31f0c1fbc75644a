import type { ReferenceEntry } from "../../src/referenceMessages";

/** The entries that have every word of a query, the best first. */
export function search(entries: ReferenceEntry[], query: string): ReferenceEntry[] {
  const words = query.toLowerCase().replace(/\s*=\s*/g, "=").split(/[\s,]+/).filter(Boolean);
  if (words.length === 0) {
    return entries;
  }
  return entries
    .map((entry) => ({ entry, scores: words.map((word) => score(entry, word)) }))
    .filter(({ scores }) => !scores.includes(0))
    .map(({ entry, scores }) => ({ entry, total: scores.reduce((sum, each) => sum + each) }))
    .sort((a, b) => b.total - a.total || wordsOf(a.entry.title).length - wordsOf(b.entry.title).length)
    .map(({ entry }) => entry);
}

/** Zero if the entry lacks the word; otherwise higher for a more telling place. */
function score(entry: ReferenceEntry, word: string): number {
  const name = entry.name.toLowerCase();
  const places = [
    hasWord(`${entry.description} ${entry.cost}`, word) || name.includes(word),
    hasWord(entry.kind, word),
    hasWord(entry.title, stemOf(word)),
    name.startsWith(word),
    hasWord(entry.title, word) && wordsOf(entry.title).includes(word),
    entry.searchKeys.some((key) => spellingsOf(word).includes(key.toLowerCase())),
    name === word.replace(/^:/, ""),
  ];
  return places.lastIndexOf(true) + 1;
}

/** An opcode may be typed as #1a, 0x1a or 1a, and #04 as #4 or 4. */
function spellingsOf(word: string): string[] {
  const digits = /^(?:#|0x|(?=\d|\w\w))([\da-f]{1,2})$/.exec(word)?.[1];
  return digits === undefined ? [word] : [word, `#${digits.padStart(2, "0")}`];
}

/** Lets "multiplication", "division" and "shifts" find "multiply", "divide" and "shift". */
function stemOf(word: string): string {
  return word.replace(/(?<=\w{3})(?:ication|ition|ison|sion|ion|ing|es|s)$/, "");
}

function hasWord(text: string, start: string): boolean {
  return wordsOf(text).some((word) => word.startsWith(start) || word.includes(`-${start}`));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().split(/[\s`,;:()]+/).map((word) => word.replace(/\.$/, ""));
}
