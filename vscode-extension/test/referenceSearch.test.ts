import assert from "node:assert/strict";
import { test } from "node:test";
import { search } from "../webviews/reference/search";

const entry = (name: string, title: string, description: string, ...searchKeys: string[]) => ({
  ...{ kind: "instruction", operandForms: [], cost: "", encoding: "" },
  ...{ name, title, description, searchKeys },
});
const ENTRIES = [
  entry("FMUL", "floating multiply", "Rounds.", "#10"),
  entry("MULU", "multiply unsigned", "The high half goes to `rH`.", "#1a", "#1b", "MULUI"),
  entry("MUL", "multiply", "The signed product.", "#18"),
  entry("FADD", "floating add", "Rounds.", "#04"),
  entry("CHAR", "number to characters", "Ten digits.", "5", "C=5", "F=1"),
  entry("rH", "", "The himult register."),
];
const names = (query: string) => search(ENTRIES, query).map(({ name }) => name).join(" ");

void test("a name comes before the entries that mention it", () => {
  assert.equal(names("mul"), "MUL MULU FMUL");
  assert.equal(names("RH"), "rH MULU");
});

void test("every word of meaning must be there, and the plainest title comes first", () => {
  assert.equal(names("multiplication"), "MUL FMUL MULU");
  assert.equal(names("unsigned multiply"), "MULU");
  assert.equal(names("signed"), "MUL");
  assert.equal(names("(["), "");
});

void test("an opcode is found in any spelling", () => {
  for (const query of ["#1B", "0x1a", "1a", "MULUI"]) {
    assert.equal(names(query), "MULU");
  }
  assert.equal(names("#4"), "FADD");
  assert.equal(names("C = 5, F = 1"), "CHAR");
});
