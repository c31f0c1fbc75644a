import { Graph, layout } from "@dagrejs/dagre";
import type { Block, Count, Routine, Span } from "./messages";
import { countText } from "./wording";

/** The graph's text is monospaced, at a size that cost.css fixes. */
const CHARACTER_WIDTH = 6.7;
export const ROW_HEIGHT = 14;
export const PADDING = 5;
const MOST_ROWS = 6;
const MOST_CHARACTERS = 28;

export interface Point {
  x: number;
  y: number;
}

/** A block, or with `isEnd` the entry or a way out. `x` and `y` are its centre. */
export interface Box extends Point {
  width: number;
  height: number;
  rows: string[];
  description: string;
  span: Span;
  isEnd: boolean;
}

/** `x` and `y` are the centre of its label. */
export interface Arrow extends Point {
  width: number;
  height: number;
  labelpos: "c";
  weight: number;
  points: Point[];
  label: string;
  count: Count;
  isTaken: boolean;
  span: Span;
}

export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  arrows: Arrow[];
}

function shortened(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text;
}

function rowsOf({ instructions }: Block): string[] {
  return instructions.map(({ line, text }) => `${line + 1} ${text}`);
}

/** A long block keeps its start and the branch at its end. */
function abridged(rows: string[]): string[] {
  const kept = MOST_ROWS - 3;
  return rows.length <= MOST_ROWS ? rows : [...rows.slice(0, kept), `… ${rows.length - kept - 2} more`, ...rows.slice(-2)];
}

function boxOf(all: string[], span: Span, isEnd: boolean): Box {
  const rows = abridged(all).map(shortened);
  const width = Math.max(...rows.map(({ length }) => length)) * CHARACTER_WIDTH + 2 * PADDING;
  return { x: 0, y: 0, width, height: rows.length * ROW_HEIGHT + PADDING, rows, description: all.join("\n"), span, isEnd };
}

function arrowOf(count: Count, isTaken: boolean, span: Span): Arrow {
  const label = countText({ ...count, formula: shortened(count.formula.replaceAll(" ", "")) });
  const size = { width: label.length * CHARACTER_WIDTH + PADDING, height: ROW_HEIGHT };
  // Falling through weighs more, so that it runs straight down as the source does.
  return { x: 0, y: 0, ...size, labelpos: "c", weight: isTaken ? 1 : 4, points: [], label, count, isTaken, span };
}

/** Dagre leaves room for an edge from a block to itself, but does not lead it back to the block. */
function loopBeside(box: Box, arrow: Arrow): void {
  const side = box.x + box.width / 2;
  const rise = Math.max(6, box.height / 2 - 6);
  const corners = [[0, rise], [ROW_HEIGHT, rise], [ROW_HEIGHT, -rise], [0, -rise]] as const;
  arrow.points = corners.map(([across, down]) => ({ x: side + across, y: box.y + down }));
  arrow.x = side + ROW_HEIGHT + 1 + arrow.width / 2;
  arrow.y = box.y;
}

export function layOut({ graph: { blocks, edges, entry, entries }, span }: Routine): Drawing {
  const graph = new Graph({ multigraph: true });
  const size = { width: 0, height: 0, nodesep: 16, edgesep: 12, ranksep: 26, marginx: 6, marginy: 4 };
  graph.setGraph(size);
  const boxes: Box[] = [];
  const arrows: Arrow[] = [];
  const add = (name: string, box: Box) => {
    boxes.push(box);
    graph.setNode(name, box);
    return name;
  };
  const join = (from: string, to: string, arrow: Arrow) => graph.setEdge(from, to, arrow, String(arrows.push(arrow)));

  // Each way out has a box of its own, as one for all would draw long edges across the graph.
  add("entry", boxOf(["entry"], span, true));
  blocks.forEach((block, index) => add(`block${index}`, boxOf(rowsOf(block), block.span, false)));
  join("entry", `block${entry}`, arrowOf(entries, false, span));
  edges.forEach((edge, index) => {
    const to = edge.to < 0 ? add(`exit${index}`, boxOf([edge.exit], edge.span, true)) : `block${edge.to}`;
    join(`block${edge.from}`, to, arrowOf(edge.count, edge.isTaken, edge.span));
  });
  layout(graph);
  edges.forEach(({ from, to }, index) => {
    const [box, arrow] = [boxes[from + 1], arrows[index + 1]];
    if (from === to && box && arrow) {
      loopBeside(box, arrow);
    }
  });
  size.width = Math.max(size.width, ...arrows.map(({ x, width }) => x + width / 2 + PADDING));
  return { width: size.width, height: size.height, boxes, arrows };
}
