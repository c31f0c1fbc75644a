import { html, nothing, render } from "lit";
import "./shared/theme.css";
import "./cost/cost.css";
import { CostPlot } from "./cost/costPlot";
import { flowGraph } from "./cost/flowGraph";
import type { PageState, Report, Routine } from "./cost/messages";
import { reveal, send } from "./cost/navigation";
import { lineTable, noticeList, routineTable, unknownTable, callTable } from "./cost/tables";
import { toolbar } from "./cost/toolbar";

const page = document.body.appendChild(document.createElement("main"));
const plot = new CostPlot(draw);
let state: PageState | undefined;
let chosen: Routine | undefined;

window.addEventListener("message", ({ data }: MessageEvent<PageState>) => {
  // The same edition keeps its objects, so that its graph is not laid out again.
  const isNew = data.edition !== state?.edition;
  state = isNew ? data : { ...data, report: state?.report };
  if (isNew) {
    const routines = data.report?.routines ?? [];
    const name = data.routine ?? chosen?.name;
    chosen = routines.find((routine) => routine.name === name) ?? routines[0];
  }
  draw();
});
send({ type: "ready" });

function draw(): void {
  if (state) {
    render(html`${toolbar(state)} ${state.report ? contents(state.report) : nothing}`, page);
  }
}

function choose(routine: Routine): void {
  chosen = routine;
  draw();
  reveal(routine.span, true);
}

function contents(report: Report) {
  const { routines } = report;
  return html`
    ${noticeList([...report.notices, ...routines.flatMap(({ notices }) => notices)])}
    ${chosen ? html`<h2>Routines</h2>${routineTable(report, chosen, choose)}` : nothing}
    ${plot.section(report)}
    ${chosen ? details(chosen) : nothing}
  `;
}

function details(routine: Routine) {
  return html`
    <h2 id="routine"><code>${routine.name}</code> <span class="formula">${routine.formula}</span></h2>
    <div class="columns">
      <section>${unknownTable(routine)} ${lineTable(routine)} ${callTable(routine)}</section>
      <section><h3>Flow graph</h3>${flowGraph(routine)}</section>
    </div>
  `;
}
