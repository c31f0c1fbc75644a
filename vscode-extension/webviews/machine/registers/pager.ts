// Moves through a stack that has more frames than one page holds.
import { html, nothing } from "lit";

export function pager(first: number, pageSize: number, frameCount: number, turnTo: (start: number) => void) {
  if (first === 0 && frameCount <= pageSize) {
    return nothing;
  }
  const last = Math.min(first + pageSize, frameCount) - 1;
  const button = (label: string, start: number, isAtEnd: boolean) => {
    // A disabled button would lose the keyboard's focus.
    const turn = () => {
      if (!isAtEnd) {
        turnTo(Math.max(0, start));
      }
    };
    return html`<button aria-disabled=${isAtEnd} @click=${turn}>${label}</button>`;
  };
  const goTo = ({ target }: Event) => {
    const level = (target as HTMLInputElement).valueAsNumber;
    if (!Number.isNaN(level)) {
      turnTo(Math.max(0, Math.min(Math.trunc(level), frameCount - 1)));
    }
  };
  return html`<nav class="pager" aria-label="Frames">
    ${button("Top", 0, first === 0)} ${button("Up", first - pageSize, first === 0)}
    ${button("Down", last + 1, last === frameCount - 1)}
    ${button("Bottom", frameCount - pageSize, last === frameCount - 1)}
    <input type="number" min="0" placeholder="Frame" aria-label="Go to frame" @change=${goTo} />
    <span role="status">${first}–${last} of ${frameCount.toLocaleString("en")} frames</span>
  </nav>`;
}
