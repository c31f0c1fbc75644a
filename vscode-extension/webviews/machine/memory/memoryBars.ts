// The controls above the rows of memory, and the line about the chosen cell below them.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Format, FORMAT_NAMES, isInteger, type Label } from "./answers";
import type { MemoryNavigator } from "./memoryNavigator";

const valueOf = (event: Event) => (event.target as HTMLInputElement | HTMLSelectElement).value;

function labelPicker(memory: MemoryNavigator): TemplateResult {
  const labels = memory.contents?.labels ?? [];
  const current = memory.label;
  const group = (title: string, members: Label[]) =>
    members.length === 0
      ? nothing
      : html`<optgroup label=${title}>
          ${members.map(
            (label) => html`<option value=${label.address} .selected=${live(label === current)}>${label.name}</option>`,
          )}
        </optgroup>`;
  const data = labels.filter((label) => !label.isCode);
  const code = labels.filter((label) => label.isCode);
  return html`<select aria-label="Label" @change=${(event: Event) => void memory.goTo({ address: valueOf(event) })}>
    <option disabled .selected=${live(!current)}>Label</option>
    ${group("Data", data)} ${group("Code", code)}
  </select>`;
}

function formatPicker(memory: MemoryNavigator): TemplateResult {
  const { format, isHex } = memory.position;
  return html`<select
      aria-label="Format"
      @change=${(event: Event) => {
        memory.setFormat(valueOf(event) as Format);
      }}
    >
      ${memory.contents?.formats.map(
        (each) => html`<option value=${each} .selected=${live(each === format)}>${FORMAT_NAMES[each]}</option>`,
      )}
    </select>
    <label>
      <input
        type="checkbox"
        .checked=${live(isHex && isInteger(format))}
        ?disabled=${!isInteger(format)}
        @change=${() => {
          memory.setHex(!isHex);
        }}
      />hex
    </label>`;
}

export function toolBar(memory: MemoryNavigator, goTo: (expression: string) => void): TemplateResult {
  const onKey = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.isComposing) {
      goTo(valueOf(event));
    }
  };
  return html`<div class="memory-tools">
    ${labelPicker(memory)}
    <input class="go-to" aria-label="Go to an expression" placeholder="Go to expression" spellcheck="false" @keydown=${onKey} />
    ${(memory.contents?.formats.length ?? 0) > 1 ? formatPicker(memory) : nothing}
    <button
      title="Back to the last place (Backspace)"
      aria-disabled=${!memory.canGoBack}
      @click=${() => {
        memory.goBack();
      }}
    >
      Back
    </button>
  </div>`;
}

export function cellBar(memory: MemoryNavigator, follow: (address: string) => void): TemplateResult {
  const { cell, page } = memory;
  const row = page?.rows.find((each) => cell && each.cells.includes(cell));
  if (!cell || !row || memory.edit) {
    return html`<div class="memory-cell-bar quiet">${memory.edit ? "Enter stores the value. Escape cancels." : ""}</div>`;
  }
  const offset = BigInt(cell.address) % BigInt(page?.rowSize ?? 1);
  return html`<div class="memory-cell-bar">
    <span class="code">${cell.place}</span>
    ${row.place === row.location ? nothing : html`<span class="code quiet">${row.location}${offset ? `+${offset}` : ""}</span>`}
    <button
      class="link"
      title="Change this value (Enter)"
      @click=${() => {
        memory.beginEdit();
      }}
    >
      Change
    </button>
    ${cell.links.map(
      (link, index) =>
        html`<button
          class="link"
          title="Go to the address in this cell${index === 0 ? " (F)" : ""}"
          @click=${() => {
            follow(link.address);
          }}
        >
          Follow ${link.field} to ${link.place}
        </button>`,
    )}
  </div>`;
}
