// The rows of memory: one tab stop, in which the keys move a cursor.
import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Cell, Mark, Row } from "./answers";
import type { MemoryNavigator } from "./memoryNavigator";

/** Longer addresses would crowd out the values; they are in the tooltip and under the grid. */
const LONGEST_LOCATION = 6;

const KEYS: Record<string, ((memory: MemoryNavigator) => unknown) | undefined> = {
  ArrowLeft: (memory) => { memory.moveBy(-1, 0); },
  ArrowRight: (memory) => { memory.moveBy(1, 0); },
  ArrowUp: (memory) => { memory.moveBy(0, -1); },
  ArrowDown: (memory) => { memory.moveBy(0, 1); },
  PageUp: (memory) => { memory.turnPage(-1); },
  PageDown: (memory) => { memory.turnPage(1); },
  Home: (memory) => { memory.moveToEndOfLabel("first"); },
  End: (memory) => { memory.moveToEndOfLabel("last"); },
  Enter: (memory) => { memory.beginEdit(); },
  Backspace: (memory) => { memory.goBack(); },
  f: (memory) => memory.cell?.links[0] && memory.goTo({ address: memory.cell.links[0].address }),
};

export function memoryGrid(memory: MemoryNavigator): TemplateResult {
  const onKey = (event: KeyboardEvent) => {
    const action = KEYS[event.key === "F" ? "f" : event.key];
    if (action && event.target === event.currentTarget && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action(memory);
    }
  };
  const onWheel = (event: WheelEvent) => {
    // In the stacked layout the wheel must still scroll the page, until the grid is chosen.
    const isChosen = document.activeElement === event.currentTarget;
    const pageScrolls = document.documentElement.scrollHeight > innerHeight;
    if ((isChosen || !pageScrolls) && !memory.edit && Math.abs(event.deltaY) > Math.abs(event.deltaX)) {
      event.preventDefault();
      memory.scrollBy(Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / 40));
    }
  };
  const cursor = memory.cell;
  return html`<table
    class="memory-grid code as-${memory.page?.format.toLowerCase()}"
    role="grid"
    tabindex="0"
    aria-label="Memory. Enter changes a value, F follows a pointer, Backspace comes back."
    aria-activedescendant=${cursor ? `memory-${cursor.address}` : nothing}
    @keydown=${onKey}
    @wheel=${onWheel}
  >
    ${memory.page?.rows.map((row) => gridRow(row, cursor, memory))}
  </table>`;
}

const withOffset = ({ name, offset }: Mark) => (offset === 0 ? name : `${name} at +${offset}`);

function gridRow(row: Row, cursor: Cell | undefined, memory: MemoryNavigator): TemplateResult {
  const labels = row.cells.flatMap((cell) => cell.labels);
  const heading = labels[0]?.offset === 0 ? labels.shift() : undefined;
  const location = row.location.length <= LONGEST_LOCATION ? row.location : "";
  const readings = row.cells.flatMap((cell) => cell.readings);
  const isWord = memory.page?.format === "WORDS";
  const place = isWord || row.place === location ? "" : row.place;
  return html`<tr>
    <td class="location quiet">${location}</td>
    <th scope="row" title=${row.location}>
      ${heading ? html`<b>${heading.name}</b>` : html`<span class="quiet">${place}</span>`}
    </th>
    ${row.cells.map((cell) => gridCell(cell, cell === cursor, memory))}
    ${isWord ? readings.splice(0, 2).map((reading) => html`<td class="reading number">${reading}</td>`) : nothing}
    <td class="notes">
      ${row.cells.flatMap((cell) => cell.registers).map((mark) => html`<span class="pointer">← ${withOffset(mark)}</span>`)}
      ${changeNote(row)} ${labels.map((label) => html`<b>${withOffset(label)}</b>`)}
      ${row.cells
        .flatMap((cell) => cell.links.filter((link) => link.isSure))
        .map((link) => html`<span class="quiet">→ ${link.place}</span>`)}
      ${readings.map((reading) => html`<span class="quiet">${reading}</span>`)}
    </td>
  </tr>`;
}

function changeNote(row: Row): TemplateResult | typeof nothing {
  const old = row.cells.flatMap((cell) => cell.was ?? []);
  return old.length > 0 ? html`<span class="was">was ${old.join(" ")}</span>` : nothing;
}

function spoken(cell: Cell): string {
  return [
    `${cell.place}: ${cell.text}`,
    ...cell.readings,
    ...(cell.was === undefined ? [] : [`changed from ${cell.was}`]),
    ...cell.registers.map(({ name }) => `${name} points here`),
  ].join(", ");
}

function gridCell(cell: Cell, isCursor: boolean, memory: MemoryNavigator): TemplateResult {
  const isOpen = memory.edit?.cell.address === cell.address;
  const classes = {
    cursor: isCursor,
    changed: cell.was !== undefined,
    "pointed-at": cell.registers.length > 0,
    escaped: memory.page?.format === "TEXT" && Array.from(cell.text).length > 1,
  };
  return html`<td
    id="memory-${cell.address}"
    class="cell number ${classMap(classes)}"
    role="gridcell"
    title=${spoken(cell)}
    aria-label=${spoken(cell)}
    aria-selected=${isCursor}
    @click=${() => {
      if (!isCursor) {
        memory.moveTo(BigInt(cell.address));
      }
    }}
    @dblclick=${() => {
      memory.beginEdit();
    }}
  >
    <span>${cell.text}</span>${isOpen ? cellEditor(cell, memory) : nothing}
  </td>`;
}

/** Only Enter stores; Escape, or leaving the box, drops what was typed. */
function cellEditor(cell: Cell, memory: MemoryNavigator): TemplateResult {
  const onKey = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.isComposing && !event.repeat) {
      void memory.commitEdit((event.target as HTMLInputElement).value);
    } else if (event.key === "Escape") {
      memory.cancelEdit();
    }
  };
  return html`<input
    class="cell-editor"
    aria-label="New value of ${cell.place}"
    aria-invalid=${memory.problem !== ""}
    spellcheck="false"
    .value=${cell.source}
    @keydown=${onKey}
    @blur=${() => {
      memory.cancelEdit();
    }}
  />`;
}
