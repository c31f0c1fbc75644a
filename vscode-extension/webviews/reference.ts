// The instruction reference: a search box over the entries of one dialect.
import { html, nothing, render } from "lit";
import { live } from "lit/directives/live.js";
import type { ReferenceEntry, ReferenceMessage } from "../src/referenceMessages";
import "./shared/theme.css";
import "./reference/reference.css";
import { search } from "./reference/search";

const DIALECT_TITLES: Record<string, string> = { mmixal: "MMIXAL", gnu: "GNU as", mixal: "MIX", utmix: "UT-MIX" };
const ROWS_BY_KEY: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 5, PageUp: -5 };

let byDialect: ReferenceMessage["byDialect"] = {};
let dialect = "mmixal";
let query = "";
let found: ReferenceEntry[] = [];
let selected = 0;

function find(text: string, name?: string): void {
  query = text;
  found = search(byDialect[dialect] ?? [], query);
  select(found.findIndex((entry) => entry.name === name), "start");
}

function select(row: number, block: ScrollLogicalPosition = "nearest"): void {
  selected = Math.max(0, Math.min(row, found.length - 1));
  render(page(), document.body);
  document.getElementById(`entry${selected}`)?.scrollIntoView({ block });
}

function onKey(event: KeyboardEvent): void {
  const rows = ROWS_BY_KEY[event.key];
  if (rows !== undefined && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    select(selected + rows);
  } else if (event.key === "Escape") {
    find("", found[selected]?.name);
  }
}

function onSearch(event: Event): void {
  find((event.target as HTMLInputElement).value);
}

function onDialect(event: Event): void {
  dialect = (event.target as HTMLSelectElement).value;
  find(query);
}

function page() {
  const option = (name: string) =>
    html`<option value=${name} .selected=${live(name === dialect)}>${DIALECT_TITLES[name] ?? name}</option>`;
  return html`
    <header>
      <input
        role="combobox"
        aria-label="Search"
        aria-controls="entries"
        aria-expanded="true"
        aria-activedescendant=${found.length > 0 ? `entry${selected}` : nothing}
        placeholder="A name, an opcode, or words such as multiply"
        spellcheck="false"
        .value=${live(query)}
        @input=${onSearch}
        @keydown=${onKey}
      />
      <select aria-label="Language" @change=${onDialect}>
        ${Object.keys(byDialect).map(option)}
      </select>
      <div role="status" class="quiet">${summary()}</div>
    </header>
    <ul id="entries" role="listbox" aria-label="Entries" tabindex="-1" @keydown=${onKey}>
      ${found.map(row)}
    </ul>
  `;
}

function summary(): string {
  if (found.length === 0) {
    return "Nothing matches. Try fewer words, or another language.";
  }
  return `${found.length} of ${byDialect[dialect]?.length ?? 0} entries. ↑ and ↓ move; Escape shows all.`;
}

function row(entry: ReferenceEntry, index: number) {
  const forms = entry.operandForms.filter(Boolean).map((form) => html`<code>${entry.name} ${form}</code>`);
  const sentences = entry.description.split("`").map((part, place) => (place % 2 ? html`<code>${part}</code>` : part));
  const choose = () => {
    select(index);
  };
  return html`
    <li id="entry${index}" role="option" aria-selected=${index === selected} @click=${choose}>
      <div class="heading">
        <code class="name">${entry.name}</code> <span class="title">${entry.title}</span>
        <span class="cost">${entry.cost}</span>
      </div>
      <div class="forms">${forms}</div>
      <div>${sentences}</div>
      <div class="quiet">${[entry.kind, entry.encoding].filter(Boolean).join(" · ")}</div>
    </li>
  `;
}

function focusSearch(): void {
  document.querySelector("input")?.focus();
}

window.addEventListener("message", ({ data }: MessageEvent<ReferenceMessage>) => {
  byDialect = data.byDialect;
  dialect = data.selection?.dialect ?? dialect;
  find("", data.selection?.name);
  focusSearch();
});
window.addEventListener("focus", () => {
  if (document.activeElement === document.body) {
    focusSearch();
  }
});
acquireVsCodeApi().postMessage("ready");
