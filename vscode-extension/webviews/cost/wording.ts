import type { Count, Span } from "./messages";

export function figure(value: number | undefined): string {
  return value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "";
}

export function countText({ formula, value }: Count): string {
  return value === undefined ? formula : `${formula} = ${figure(value)}`;
}

export function timeUnit(countsMems: boolean): string {
  return countsMems ? "oops" : "units";
}

export function fileName({ file }: Span): string {
  return file.replace(/^.*[/\\]/, "");
}
