// What the pictures of both machines share.
import { html, nothing } from "lit";

/** A value; one that is an address opens in the memory part. */
export function linkedValue({ value, pointer }: { value: string; pointer?: string }) {
  if (pointer === undefined) {
    return value;
  }
  const show = () => window.dispatchEvent(new CustomEvent("show-memory", { detail: pointer }));
  return html`<button class="link" title="Show in memory: ${value}" @click=${show}>${value}</button>`;
}

export function changeMark(change: string | undefined) {
  return change === undefined ? nothing : html`<span class="change-mark" role="img" aria-label="changed">●</span>`;
}
