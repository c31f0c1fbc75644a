// <memory-view>: a page of the paused program's memory, as tall as the view allows.
import { html, LitElement, nothing } from "lit";
import { onChange } from "../adapter";
import "./memory.css";
import { cellBar, toolBar } from "./memoryBars";
import { memoryGrid } from "./memoryGrid";
import { MemoryNavigator } from "./memoryNavigator";

const FEWEST_ROWS = 4;
const MOST_ROWS = 64;
/** The padding of the page's section. */
const MARGINS = 10;

class MemoryView extends LitElement {
  private readonly memory = new MemoryNavigator(() => {
    this.requestUpdate();
  });
  private wasEditing = false;

  constructor() {
    super();
    onChange((state) => void this.memory.follow(state));
    window.addEventListener("show-memory", (event) => {
      void this.goTo({ expression: (event as CustomEvent<string>).detail });
    });
    window.addEventListener("resize", () => {
      this.fitRows();
    });
  }

  /** Without a shadow root, the page's style sheets apply. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render() {
    const { memory } = this;
    return html`
      ${memory.page || memory.problem ? toolBar(memory, (expression) => void this.goTo({ expression })) : nothing}
      <div class="problem" role="alert">
        ${memory.problem.split("`").map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part))}
      </div>
      ${memory.page ? memoryGrid(memory) : nothing} ${cellBar(memory, (address) => void this.goTo({ address }))}
    `;
  }

  protected override updated(): void {
    const editor = this.querySelector<HTMLInputElement>(".cell-editor");
    if (editor && !this.wasEditing) {
      editor.focus();
      editor.select();
    } else if (!editor && this.wasEditing && document.hasFocus() && document.activeElement === document.body) {
      this.focusGrid();
    }
    this.wasEditing = editor !== null;
    this.querySelector(".memory-grid:focus .cursor")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.fitRows();
  }

  private async goTo(target: { expression: string } | { address: string }): Promise<void> {
    if (await this.memory.goTo(target)) {
      this.focusGrid();
    }
  }

  private focusGrid(): void {
    this.querySelector<HTMLElement>(".memory-grid")?.focus();
  }

  private fitRows(): void {
    const heightOf = (selector: string) => this.querySelector(selector)?.getBoundingClientRect().height ?? 0;
    const rowHeight = heightOf(".memory-grid tr");
    if (rowHeight > 0) {
      const room = innerHeight - heightOf(".memory-tools") - heightOf(".memory-cell-bar") - MARGINS;
      this.memory.setRows(Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Math.floor(room / rowHeight))));
    }
  }
}

customElements.define("memory-view", MemoryView);
