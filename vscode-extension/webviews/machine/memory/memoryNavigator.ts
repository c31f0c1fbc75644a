// Where in memory the user is, how they came there, and the one page that is fetched for it.
import type { MachineState } from "../../../src/machineMessages";
import { request } from "../adapter";
import type { Cell, Contents, Destination, Format, Label, Page } from "./answers";

interface Position {
  top: bigint;
  cursor: bigint;
  format: Format;
  isHex: boolean;
}

const NEAR_ROWS = 3n;

const clamp = (value: bigint, least: bigint, most: bigint) => {
  const raised = value < least ? least : value;
  return raised > most ? most : raised;
};

/** Names change with the frame; addresses change only with the program. */
const layoutOf = (contents?: Contents) => contents?.labels.map((label) => label.address).join();

export class MemoryNavigator {
  contents?: Contents;
  page?: Page & { format: Format };
  position: Position = { top: 0n, cursor: 0n, format: "OCTAS", isHex: false };
  /** The cell that is open for typing. */
  edit?: { cell: Cell; format: Format };
  problem = "";
  private trail: Position[] = [];
  private rows = 16;
  /** The user's own choice, which outlasts a move to another place. */
  private prefersHex = false;
  private sessionId?: string;
  private frameId?: number;
  private stopped = false;
  /** An answer counts only if nothing was asked after it. */
  private lastPageRequest = 0;
  private lastStop = 0;

  constructor(private readonly changed: () => void) {}

  get cell(): Cell | undefined {
    const { page, position } = this;
    if (page?.format !== position.format) {
      return undefined;
    }
    const start = String(position.cursor & -BigInt(page.cellSize));
    return page.rows.flatMap((row) => row.cells).find((cell) => cell.address === start);
  }

  /** The label in whose data or code the cursor is. */
  get label(): Label | undefined {
    const { cursor } = this.position;
    const before = this.contents?.labels.filter((label) => BigInt(label.address) <= cursor) ?? [];
    const last = before.at(-1);
    const label = before.find((each) => each.address === last?.address);
    if (!label) {
      return undefined;
    }
    const offset = cursor - BigInt(label.address);
    const isInCode = label.isCode && (this.cell?.place.startsWith(label.name) ?? false);
    return offset === 0n || offset < BigInt(label.size) || isInCode ? label : undefined;
  }

  get canGoBack(): boolean {
    return this.trail.length > 0;
  }

  /** What was being typed is dropped, since it was meant for the machine as it was. */
  async follow({ sessionId, stopped, frameId }: MachineState): Promise<void> {
    const stop = ++this.lastStop;
    if (sessionId !== this.sessionId) {
      // The place is kept, in case the same program is debugged again; its values are not.
      this.sessionId = sessionId;
      this.page = undefined;
      this.lastPageRequest++;
    }
    this.stopped = stopped;
    this.frameId = frameId;
    this.edit = undefined;
    this.problem = "";
    this.changed();
    await this.attempt(async () => {
      const contents = await this.ask<Contents>("memoryContents", {});
      if (stop !== this.lastStop) {
        return;
      }
      const isSame = layoutOf(contents) === layoutOf(this.contents) && contents.formats.includes(this.position.format);
      this.contents = contents;
      if (!isSame) {
        this.trail = [];
        this.arrive(contents.start);
      }
      await this.fetchPage();
    });
  }

  /** Resolves to whether there is such a place. */
  goTo(target: { expression: string } | { address: string }): Promise<boolean> {
    return this.act(async () => {
      const destination = await this.ask<Destination>("findMemory", target);
      this.trail.push(this.position);
      this.arrive(destination);
      await this.fetchPage();
    });
  }

  goBack(): void {
    this.show(this.trail.pop() ?? {});
  }

  setFormat(format: Format): void {
    this.show({ format });
  }

  setHex(isHex: boolean): void {
    this.prefersHex = isHex;
    this.show({ isHex });
  }

  setRows(rows: number): void {
    if (rows !== this.rows) {
      this.rows = rows;
      void this.attempt(() => this.fetchPage());
    }
  }

  /** Scrolls as little as keeps the cursor on the page, after scrolling by `rows`. */
  moveTo(address: bigint, rows = 0): void {
    if (this.page) {
      const rowSize = BigInt(this.page.rowSize);
      const cursor = clamp(address, 0n, BigInt(this.page.lastAddress));
      const row = cursor & -rowSize;
      const top = clamp(this.position.top + BigInt(rows) * rowSize, row - BigInt(this.rows - 1) * rowSize, row);
      this.show({ cursor, top: top < 0n ? 0n : top });
    }
  }

  moveBy(cells: number, rows: number): void {
    const { cellSize = 0, rowSize = 0 } = this.page ?? {};
    this.moveTo(this.position.cursor + BigInt(cells * cellSize + rows * rowSize));
  }

  scrollBy(rows: number): void {
    this.moveTo(this.position.cursor + BigInt(rows * (this.page?.rowSize ?? 0)), rows);
  }

  turnPage(direction: number): void {
    this.scrollBy(direction * this.rows);
  }

  moveToEndOfLabel(end: "first" | "last"): void {
    const { label } = this;
    if (label) {
      const size = BigInt(label.size);
      this.moveTo(BigInt(label.address) + (end === "last" && size > 0n ? size - 1n : 0n));
    }
  }

  beginEdit(): void {
    const { cell } = this;
    this.edit = cell && this.stopped ? { cell, format: this.position.format } : undefined;
    this.problem = "";
    this.changed();
  }

  cancelEdit(): void {
    if (this.edit) {
      this.edit = undefined;
      this.problem = "";
      this.changed();
    }
  }

  /** A refused value stays open for correction. */
  async commitEdit(expression: string): Promise<void> {
    const { edit } = this;
    if (!edit || expression === edit.cell.source) {
      this.cancelEdit();
      return;
    }
    await this.act(async () => {
      await this.ask("storeMemory", { address: edit.cell.address, format: edit.format, expression });
      this.edit = undefined;
      await this.fetchPage();
    });
  }

  private arrive({ address, format, isHex }: Destination): void {
    this.position = { top: BigInt(address), cursor: BigInt(address), format, isHex: isHex || this.prefersHex };
    // A place just after a label is shown with it.
    const start = BigInt(this.label?.address ?? address);
    if (this.position.cursor - start <= (format === "WORDS" ? NEAR_ROWS : 8n * NEAR_ROWS)) {
      this.position.top = start;
    }
  }

  private show(change: Partial<Position>): void {
    this.position = { ...this.position, ...change };
    this.edit = undefined;
    void this.act(() => this.fetchPage());
  }

  private async fetchPage(): Promise<void> {
    if (!this.contents) {
      return;
    }
    const ticket = ++this.lastPageRequest;
    const { top, format, isHex } = this.position;
    const page = await this.ask<Page>("memoryPage", { address: String(top), format, isHex, rows: this.rows });
    if (ticket === this.lastPageRequest) {
      this.page = { ...page, format };
      this.position = { ...this.position, top: BigInt(page.rows[0]?.cells[0]?.address ?? top) };
      // Another format, or fewer rows, may have left the cursor off the page.
      if (!this.cell) {
        this.moveTo(this.position.cursor);
      }
    }
  }

  private ask<T>(command: string, args: object): Promise<T> {
    return request<T>(`mmixls/${command}`, { ...args, frameId: this.frameId });
  }

  private act(work: () => Promise<void>): Promise<boolean> {
    this.problem = "";
    return this.attempt(work);
  }

  private async attempt(work: () => Promise<void>): Promise<boolean> {
    const stop = this.lastStop;
    if (!this.stopped) {
      return false;
    }
    try {
      await work();
      return true;
    } catch (failure) {
      if (stop === this.lastStop) {
        this.problem = failure instanceof Error ? failure.message : String(failure);
      }
      return false;
    } finally {
      this.changed();
    }
  }
}
