import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Plot, Report } from "./messages";
import { revealing } from "./navigation";
import { figure, timeUnit } from "./wording";

const COLOURS = ["blue", "purple", "green", "yellow", "red"];
const HEIGHT = 220;

interface Curve {
  name: string;
  colour: string;
  isMems: boolean;
  costs: (number | undefined)[];
}

/** The variable's values in order, and each curve's cost at each. */
interface Figures {
  variable: string;
  values: number[];
  curves: Curve[];
}

function figuresOf({ variable, series }: Plot, countsMems: boolean): Figures {
  const values = [...new Set(series.flatMap(({ points }) => points.map(({ value }) => value)))].sort((a, b) => a - b);
  const parts = countsMems ? (["time", "mems"] as const) : (["time"] as const);
  const curves = series.flatMap(({ name, points }, index) => {
    const byValue = new Map(points.map((point) => [point.value, point]));
    return parts.map((part) => ({
      name: `${name} ${part === "time" ? timeUnit(countsMems) : part}`,
      colour: COLOURS[index % COLOURS.length] ?? "",
      isMems: part === "mems",
      costs: values.map((value) => byValue.get(value)?.[part]),
    }));
  });
  return { variable, values, curves };
}

/** A test's cost against a variable of its `for` steps, as a chart and as a table. */
export class CostPlot {
  private readonly holder = document.createElement("div");
  private chart: uPlot | undefined;
  private figures: Figures | undefined;
  private chosen: number | undefined;
  private cursor = -1;

  constructor(private readonly redraw: () => void) {
    new ResizeObserver(() => this.chart?.setSize(this.size())).observe(this.holder);
    // A canvas keeps its colours when the theme changes.
    new MutationObserver(() => {
      this.paint();
    }).observe(document.documentElement, { attributeFilter: ["style"] });
  }

  section({ plots, countsMems }: Report) {
    const plot = plots[this.chosen ?? -1] ?? plots.at(-1);
    if (!plot) {
      return nothing;
    }
    const choose = ({ target }: Event) => {
      this.chosen = (target as HTMLSelectElement).selectedIndex;
      this.redraw();
    };
    const options = plots.map((each) => html`<option .selected=${each === plot}>${each.variable}</option>`);
    return html`
      <h2>
        Cost against
        ${plots.length > 1
          ? html`<select aria-label="Variable" @change=${choose}>${options}</select>`
          : html`<button class="link code" @click=${revealing(plot.span)}>${plot.variable}</button>`}
      </h2>
      <p class="quiet">
        Each call in the test, with all that it calls.
        ${plot.averagedOver.length > 0 ? `A point is the mean over ${plot.averagedOver.join(" and ")}.` : nothing}
        ${plot.stride > 1 ? `Only multiples of ${plot.stride} are shown.` : nothing}
      </p>
      ${guard([plot], () => this.contents(figuresOf(plot, countsMems)))}
    `;
  }

  private contents(figures: Figures) {
    const { variable, values, curves } = figures;
    this.figures = figures;
    this.cursor = -1;
    this.paint();
    const move = (event: KeyboardEvent) => {
      this.moveCursor(event);
    };
    return html`
      <div id="plot" tabindex="0" role="group" aria-label="Plot. The left and right arrow keys read its points." @keydown=${move}>
        ${this.holder}
      </div>
      <details>
        <summary>The numbers</summary>
        <div class="scrolls short" tabindex="0">
          <table id="points">
            <thead>
              <tr>${[variable, ...curves.map(({ name }) => name)].map((name) => html`<th class="number" scope="col">${name}</th>`)}</tr>
            </thead>
            <tbody>
              ${values.map(
                (value, index) =>
                  html`<tr>
                    <th class="number" scope="row">${value}</th>
                    ${curves.map(({ costs }) => html`<td class="number">${figure(costs[index])}</td>`)}
                  </tr>`,
              )}
            </tbody>
          </table>
        </div>
      </details>
    `;
  }

  private size() {
    return { width: Math.max(this.holder.clientWidth, 200), height: HEIGHT };
  }

  private paint(): void {
    if (!this.figures) {
      return;
    }
    const { variable, values, curves } = this.figures;
    const theme = getComputedStyle(document.documentElement);
    const colour = (name: string) => theme.getPropertyValue(`--vscode-${name}`);
    const grid = { stroke: "rgb(128 128 128 / 25%)", width: 1 };
    const axis = { stroke: colour("foreground"), grid, ticks: grid };
    const wholeSteps = Array.from({ length: 19 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();
    const widest = curves.reduce((most, { costs }) => Math.max(most, ...costs.map((cost) => cost ?? 0)), 0);
    const value = (_: uPlot, number: number | null) => (number === null ? "–" : figure(number));
    const options: uPlot.Options = {
      ...this.size(),
      scales: { x: { time: false }, y: { range: (_, _least, most) => [0, Math.max(1, most * 1.05)] } },
      cursor: { y: false, drag: { x: false, y: false } },
      axes: [
        { ...axis, label: variable, incrs: wholeSteps, size: 30 },
        { ...axis, incrs: wholeSteps, size: 24 + 7 * figure(Math.ceil(widest)).length },
      ],
      series: [
        { label: variable, value },
        ...curves.map((curve) => ({
          label: curve.name,
          value,
          stroke: colour(`charts-${curve.colour}`),
          width: 2,
          dash: curve.isMems ? [6, 4] : [],
          spanGaps: true,
          points: { fill: colour("editor-background") },
        })),
      ],
      legend: { markers: { dash: (_, index) => (curves[index - 1]?.isMems ? "dashed" : "solid") } },
    };
    this.chart?.destroy();
    this.chart = new uPlot(options, [values, ...curves.map(({ costs }) => costs.map((cost) => cost ?? null))], this.holder);
    this.holder.querySelector(".u-legend")?.setAttribute("aria-live", "polite");
  }

  /** The legend shows the numbers at the cursor. */
  private moveCursor(event: KeyboardEvent): void {
    const values = this.figures?.values ?? [];
    const targets: Record<string, number> = {
      ArrowLeft: Math.max(0, this.cursor - 1),
      ArrowRight: this.cursor + 1,
      Home: 0,
      End: values.length - 1,
    };
    const target = targets[event.key] ?? -1;
    const value = values[target];
    if (this.chart && value !== undefined) {
      event.preventDefault();
      this.cursor = target;
      this.chart.setCursor({ left: this.chart.valToPos(value, "x"), top: 1 });
    }
  }
}
