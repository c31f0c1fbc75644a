import { html, svg } from "lit";
import { guard } from "lit/directives/guard.js";
import { layOut, PADDING, ROW_HEIGHT, type Arrow, type Box, type Point } from "./graphLayout";
import type { Routine } from "./messages";
import { moveAmongItems, revealing } from "./navigation";
import { countText } from "./wording";

/** The layout of more would freeze the page, and nobody could read it. */
const MOST_BLOCKS = 250;

export function flowGraph(routine: Routine) {
  const { length } = routine.graph.blocks;
  return length > MOST_BLOCKS
    ? html`<p>With ${length} blocks, this routine is too large to draw.</p>`
    : guard([routine], () => picture(routine));
}

function picture(routine: Routine) {
  const { width, height, boxes, arrows } = layOut(routine);
  const most = Math.max(1, ...arrows.map(({ count }) => count.value ?? 0));
  const leaving = (box: Box) => {
    const index = boxes.indexOf(box) - 1;
    return routine.graph.edges
      .filter(({ from }) => from === index)
      .map(({ to, exit, count }) => {
        const target = routine.graph.blocks[to];
        return `\n→ ${target ? `line ${target.span.line + 1}` : exit}: ${countText(count)}`;
      })
      .join("");
  };
  return html`
    <p class="quiet">A dashed edge is a branch that is taken.</p>
    <div class="scrolls">
      <svg id="graph" role="group" aria-label="Flow graph" width=${width} height=${height} @keydown=${moveAmongItems}>
        <marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto">
          <path d="M0 0L8 4L0 8z"></path>
        </marker>
        ${arrows.map((arrow) => line(arrow, most))} ${arrows.map(label)}
        ${boxes.map((box, index) => node(box, index === 0, box.description + leaving(box)))}
      </svg>
    </div>
  `;
}

/** Through the first and last points, and round the corners between them. */
function curve(points: Point[]): string {
  const at = ({ x, y }: Point) => `${x} ${y}`;
  return points
    .map((point, index) => {
      const next = points[index + 1];
      if (index === 0 || !next) {
        return (index === 0 ? "M" : "L") + at(point);
      }
      return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
    })
    .join("");
}

function line({ points, count, isTaken }: Arrow, most: number) {
  const thickness = 1 + (2 * (count.value ?? 0)) / most;
  return svg`<path class="edge ${isTaken ? "taken" : ""} ${count.value === 0 ? "unused" : ""}"
    d=${curve(points)} stroke-width=${thickness} marker-end="url(#head)"></path>`;
}

function label({ x, y, width, height, label: text, count, span }: Arrow) {
  return svg`<g class="count" transform="translate(${x} ${y})" @click=${revealing(span)}>
    <title>${countText(count)}</title>
    <rect x=${-width / 2} y=${-height / 2} width=${width} height=${height}></rect>
    <text>${text}</text>
  </g>`;
}

function node({ x, y, width, height, rows, span, isEnd }: Box, isFirst: boolean, description: string) {
  return svg`<g class=${isEnd ? "end" : "block"} role="link" tabindex=${isFirst ? 0 : -1}
    transform="translate(${x - width / 2} ${y - height / 2})" @click=${revealing(span)}>
    <title>${description}</title>
    <rect width=${width} height=${height} rx=${isEnd ? height / 2 : 2}></rect>
    ${rows.map((row, index) => svg`<text x=${PADDING} y=${(index + 1) * ROW_HEIGHT - 1}>${row}</text>`)}
  </g>`;
}
