// MMIX's register stack as one column that grows upwards: globals, marginals, then each frame on its caller's hole.
import { html, nothing, type TemplateResult } from "lit";
import type { Cell, Frame, RegisterStack } from "./pictures";
import { changeMark, linkedValue } from "./values";

/** Those to the right of the frame's name. */
const COLUMNS = 4;

const MEANINGS: Record<string, string> = {
  rL: "The number of local registers",
  rG: "The first global register",
  rO: "The address that $0 has on the stack",
  rS: "The stack below this address has spilled to memory",
  rJ: "Where POP returns to",
};

export interface StackChoices {
  focus: number;
  showsGlobals: boolean;
  toggleGlobals: () => void;
}

/** A row of the table, less the frame's name. */
interface Row {
  classes: string;
  cells: TemplateResult;
}

function cellRow(cell: Cell, kind = ""): Row {
  const { register, names, spilledTo, inCaller, change, next } = cell;
  return {
    classes: ["cell", kind, change && "changed", spilledTo && "spilled"].filter(Boolean).join(" "),
    cells: html`<th scope="row" class="register" title=${names}>
        ${changeMark(change)}${register} <span class="names">${names}</span>
      </th>
      <td class="value" title=${cell.value}>${linkedValue(cell)}</td>
      <td class="in-caller">${inCaller}</td>
      <td class="remark">
        ${next && html`<span class="next">→ ${next}</span>`}
        ${change && html`<span class="old" title=${change}>${change}</span>`}
        ${spilledTo && html`<span title="At ${spilledTo}">in memory</span>`}
      </td>`,
  };
}

function wideRow(classes: string, text: unknown): Row {
  return { classes, cells: html`<td colspan=${COLUMNS}>${text}</td>` };
}

function group(title: unknown, classes: string, rows: Row[]) {
  const heading = html`<th scope="rowgroup" rowspan=${rows.length} class="frame-name">${title}</th>`;
  return html`<tbody class=${classes}>
    ${rows.map((row, index) => html`<tr class=${row.classes}>${index === 0 ? heading : nothing}${row.cells}</tr>`)}
  </tbody>`;
}

function cellsOf({ hole, locals, saved }: Frame): Cell[] {
  return [...(hole ? [hole] : []), ...locals, ...saved.flatMap((context) => context.locals)];
}

/** The cell just below rS, if the page has the place where the stack passes into memory. */
function topSpilled(frames: Frame[]): Cell | undefined {
  const cells = frames.flatMap(cellsOf);
  const index = cells.findIndex((cell) => cell.spilledTo);
  return index > 0 || frames[0]?.level === 0 ? cells[index] : undefined;
}

function frameGroup(frame: Frame, belowRS: Cell | undefined, focus: number) {
  const { level, routine, line, isNew, hole, locals, saved, notes } = frame;
  const rowsOf = (cell: Cell) => [
    ...(cell === belowRS ? [wideRow("boundary", "rS: from here down, the stack has spilled to memory")] : []),
    cellRow(cell, cell === hole ? "hole" : ""),
  ];
  const rows = [
    ...(hole ? rowsOf(hole) : []),
    ...locals.flatMap(rowsOf),
    ...(hole || locals.length > 0 ? [] : [wideRow("quiet", "No local registers")]),
    ...(level === 0 ? [wideRow("boundary", "rO: what lies below is out of this frame's reach")] : []),
    ...saved.flatMap((context) => [wideRow("note", context.summary), ...context.locals.flatMap(rowsOf)]),
    ...notes.map((note) => wideRow("note", note)),
  ];
  const title = html`<div class="routine">${changeMark(isNew ? "new" : undefined)}${routine} <span class="level quiet">${level}</span></div>
    <div class="quiet">${line === undefined ? "" : `line ${line}`}</div>`;
  return group(title, level === focus ? "frame focused" : "frame", rows);
}

/** The globals are folded away, but for those that have just changed. */
function globalGroup({ globals }: RegisterStack, { showsGlobals, toggleGlobals }: StackChoices) {
  const range = globals.length > 1 ? `${globals.at(-1)?.register ?? ""}–$255` : "$255";
  const toggle = html`${range}, from rG up
    <button class="link" aria-expanded=${showsGlobals} @click=${toggleGlobals}>
      ${showsGlobals ? "Hide" : "Show"} globals
    </button>`;
  const shown = globals.filter((cell) => showsGlobals || cell.change);
  return group("global", "range", [wideRow("", toggle), ...shown.map((cell) => cellRow(cell))]);
}

function head({ specials, spilling, last, next }: RegisterStack) {
  return html`<div class="specials">
      ${specials.map(
        (cell) =>
          html`<span class=${cell.change ? "changed" : ""} title=${[MEANINGS[cell.register], cell.change].filter(Boolean).join("; ")}
            >${changeMark(cell.change)}${cell.register} ${linkedValue(cell)}</span
          >`,
      )}
      <span class="quiet">${spilling}</span>
    </div>
    <div aria-live="polite">
      ${last && html`<p class="renumbering"><b>Last step</b> ${last}</p>`}
      ${next && html`<p class="renumbering"><b>Next</b> ${next}</p>`}
    </div>`;
}

export function stackPicture(stack: RegisterStack, choices: StackChoices, pager: unknown) {
  const { frames, marginal } = stack;
  const belowRS = topSpilled(frames);
  const top = [globalGroup(stack, choices), group("marginal", "range", [wideRow("", marginal)])];
  return html`${head(stack)} ${pager}
    <table class="stack" aria-label="The register stack, from the top down">
      <thead>
        <tr>
          <th scope="col">Frame</th>
          <th scope="col">Register</th>
          <th scope="col">Value</th>
          <th scope="col" title="The caller's number for the same place on the stack">Caller's</th>
          <td></td>
        </tr>
      </thead>
      ${frames[0]?.level === 0 ? top : nothing} ${frames.map((frame) => frameGroup(frame, belowRS, choices.focus))}
    </table>`;
}
