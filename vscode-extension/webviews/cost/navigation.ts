import type { PageRequest, Span } from "./messages";

const editor = acquireVsCodeApi();

export function send(request: PageRequest): void {
  editor.postMessage(request);
}

export function reveal(span: Span, keepsFocus = false): void {
  send({ type: "reveal", span, keepsFocus });
}

/** A list is one stop for Tab. The arrow keys move among its items, which have a `tabindex`, and Enter clicks one. */
export function moveAmongItems(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement | SVGElement>("[tabindex]")];
  const at = items.findIndex((item) => item === event.target);
  const targets: Record<string, number> = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: items.length - 1 };
  const target = targets[event.key];
  if (target !== undefined) {
    items[target]?.focus();
  } else if (event.key === "Enter" || event.key === " ") {
    items[at]?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  } else {
    return;
  }
  event.preventDefault();
}

/** A click's handler. */
export function revealing(span: Span): () => void {
  return () => {
    reveal(span);
  };
}
