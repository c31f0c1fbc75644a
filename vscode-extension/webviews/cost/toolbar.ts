import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { PageState, Subject } from "./messages";
import { send } from "./navigation";

function nameOf(subject: Subject): string {
  if (subject.kind === "test") {
    return `Test: ${subject.name}`;
  }
  return subject.kind === "program" ? "The whole program" : "Nothing: formulas only";
}

function sending(type: "refresh" | "cancel"): () => void {
  return () => {
    send({ type });
  };
}

/** What to measure, and how the report stands. */
export function toolbar(state: PageState) {
  return html`
    <header>
      <div class="controls">
        ${state.mayRun ? subjectForm(state) : nothing}
        <button @click=${sending(state.isBusy ? "cancel" : "refresh")}>${state.isBusy ? "Cancel" : "Refresh"}</button>
      </div>
      <div role="status">
        ${state.isBusy ? html`<p>Working on ${state.title}…</p>` : nothing}
        ${state.failure ? html`<p class="notice failure">${state.failure}</p>` : nothing}
        ${state.isStale && !state.isBusy ? html`<p class="notice stale">The source has changed since this report. Refresh it.</p>` : nothing}
      </div>
    </header>
    ${hint(state)}
  `;
}

function hint({ mayRun, subject, report }: PageState) {
  if (!mayRun) {
    return html`<p class="quiet">Nothing runs in an untrusted workspace, so there are only formulas.</p>`;
  }
  return subject.kind === "formulas" && report?.routines.length
    ? html`<p class="quiet">Nothing has run yet. Measure the program or a test to put numbers to the formulas.</p>`
    : nothing;
}

/** Choosing alone starts nothing, since the arrow keys pass through every choice. */
function subjectForm({ report, subject, edition }: PageState) {
  const tests = (report?.tests ?? []).map((name): Subject => ({ kind: "test", name }));
  const subjects: Subject[] = [{ kind: "program" }, ...tests, { kind: "formulas" }];
  const current = subject.kind === "formulas" ? undefined : nameOf(subject);
  const measure = () => {
    const chosen = subjects[document.querySelector<HTMLSelectElement>("#subject")?.selectedIndex ?? 0];
    if (chosen) {
      send({ type: "measure", subject: chosen });
    }
  };
  return html`
    <select id="subject" aria-label="What to measure">
      ${keyed(
        edition,
        subjects.map(nameOf).map((name) => html`<option ?selected=${name === current}>${name}</option>`),
      )}
    </select>
    <button class="primary" @click=${measure}>Measure</button>
  `;
}
