import { html, nothing, type TemplateResult } from "lit";
import type { Cost, Count, Notice, Report, Routine, Span } from "./messages";
import { moveAmongItems, revealing } from "./navigation";
import { figure, fileName, timeUnit } from "./wording";

export function noticeList(notices: Notice[]) {
  const link = (span: Span) =>
    html`<button class="link" @click=${revealing(span)}>${fileName(span)}:${span.line + 1}</button>`;
  return html`<div id="notices" role="status">
    ${notices.map(
      ({ text, isProblem, span }) =>
        html`<p class=${isProblem ? "notice failure" : ""}>${withCode(text)} ${span ? link(span) : nothing}</p>`,
    )}
  </div>`;
}

/** Messages put program text between backquotes. */
function withCode(text: string) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part));
}

function numberCell(value: number | undefined) {
  return html`<td class="number">${figure(value)}</td>`;
}

function numberHeading(name: string) {
  return html`<th class="number" scope="col">${name}</th>`;
}

export function routineTable({ routines, countsMems }: Report, chosen: Routine, choose: (routine: Routine) => void) {
  const isMeasured = routines.some(({ measured }) => measured);
  const units = countsMems ? ["oops", "mems"] : [timeUnit(countsMems)];
  const cells = ({ time, mems }: Cost) => (countsMems ? [time, mems] : [time]).map(numberCell);
  const headings = ["Calls", ...["Own", "Total"].flatMap((kind) => units.map((unit) => `${kind} ${unit}`))];
  const row = (routine: Routine) => {
    const { measured } = routine;
    const pick = () => {
      choose(routine);
    };
    return html`<tr tabindex=${routine === chosen ? 0 : -1} aria-current=${routine === chosen} @click=${pick}>
      <th scope="row" class="code target">${routine.name}</th>
      ${measured ? [numberCell(measured.calls), cells(measured.own), cells(measured.total)] : nothing}
      <td class="formula">${routine.formula}</td>
    </tr>`;
  };
  return html`
    <div class="scrolls short">
      <table id="routines" aria-label="Routines">
        <thead>
          <tr>
            <th scope="col">Routine</th>
            ${isMeasured ? headings.map(numberHeading) : nothing}
            <th scope="col">Formula</th>
          </tr>
        </thead>
        <tbody @keydown=${moveAmongItems}>${routines.map(row)}</tbody>
      </table>
    </div>
    <p class="quiet">
      ${countsMems ? "υ is an oop, and μ a mem." : "u is a unit of time, without waits for devices."}
      A formula gives the routine's own cost, without those that it calls.
      ${isMeasured ? "A total includes them." : nothing}
    </p>
  `;
}

/** A table whose rows lead to the source. */
function sourceTable<Row extends { span: Span }>(id: string, headings: unknown, rows: Row[], cells: (row: Row) => TemplateResult) {
  return html`<div class="scrolls">
    <table id=${id} aria-label=${id}>
      <thead><tr>${headings}</tr></thead>
      <tbody @keydown=${moveAmongItems}>
        ${rows.map((row, index) => html`<tr tabindex=${index === 0 ? 0 : -1} @click=${revealing(row.span)}>${cells(row)}</tr>`)}
      </tbody>
    </table>
  </div>`;
}

function lineCell(span: Span, routine: Routine) {
  return html`<td class="number target">${span.file === routine.span.file ? "" : `${fileName(span)}:`}${span.line + 1}</td>`;
}

export function unknownTable({ unknowns, measured }: Routine) {
  return sourceTable(
    "unknowns",
    html`<th scope="col">Unknown</th>${measured ? numberHeading("Value") : nothing}<th scope="col">How often</th>`,
    unknowns,
    ({ count, meaning }) =>
      html`<td class="formula target">${count.formula}</td>${measured ? numberCell(count.value) : nothing}<td>${meaning}</td>`,
  );
}

/** Lines with their frequencies, and a bar that compares their counts. */
function frequencyTable<Row extends { span: Span; count: Count }>(
  id: string,
  heading: string,
  routine: Routine,
  rows: Row[],
  lastCell: (row: Row) => TemplateResult,
) {
  const hasCounts = rows.some(({ count }) => count.value !== undefined);
  const most = rows.reduce((highest, { count }) => Math.max(highest, count.value ?? 0), 1);
  const counted = (value = 0) =>
    html`<td class="number counted">${figure(value)}<progress aria-hidden="true" value=${value / most}></progress></td>`;
  return sourceTable(
    id,
    html`${numberHeading("Line")}<th scope="col">Frequency</th>
      ${hasCounts ? numberHeading("Count") : nothing}<th scope="col">${heading}</th>`,
    rows,
    (row) =>
      html`${lineCell(row.span, routine)}<td class="formula">${row.count.formula}</td>
        ${hasCounts ? counted(row.count.value) : nothing}${lastCell(row)}`,
  );
}

export function lineTable(routine: Routine) {
  return frequencyTable("lines", "Source", routine, routine.lines, ({ text }) => html`<td class="code">${text}</td>`);
}

export function callTable(routine: Routine) {
  const describe = ({ callee, isTail }: Routine["calls"][number]) =>
    html`<td>${isTail ? "goes on into" : "calls"} <code>${callee}</code></td>`;
  return routine.calls.length === 0 ? nothing : frequencyTable("calls", "Call", routine, routine.calls, describe);
}
