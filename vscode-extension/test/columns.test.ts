import assert from "node:assert/strict";
import { test } from "node:test";
import { alignListing, blanksToNextField, isInCardColumns, offsetsAfter } from "../src/columns";

void test("a listing keeps the columns of its source", () => {
  const source = "\tLOC\t#100\r\nMain\tSWYM\r\n";
  assert.equal(
    alignListing("   \tLOC\t#100\n00:Main\tSWYM\n", source),
    "           LOC     #100\n00:Main    SWYM\n",
  );
  assert.equal(alignListing("00: SWYM", " SWYM"), "00: SWYM");
});

void test("Tab goes to the next field of a card", () => {
  const typed = (...fields: string[]) => fields.reduce((line, field) => line + blanksToNextField(line) + field);
  assert.equal(typed("START", "ENTA", "5", "five"), "START      ENTA 5       five");
  assert.equal(typed("", "LONGMACRO", "X"), "           LONGMACRO X");
  assert.ok(isInCardColumns("* A remark\nSTART      HLT\n           END  START\n\t"));
  assert.ok(!isInCardColumns("START\tHLT\n\tEND\tSTART\n"));
  assert.ok(!isInCardColumns(""));
});

void test("a typed tab is followed through later changes, until it is deleted", () => {
  const typed = { rangeOffset: 5, rangeLength: 0, text: "ab" };
  const deleted = { rangeOffset: 2, rangeLength: 1, text: "" };
  assert.deepEqual(offsetsAfter([2, 4, 5, 9], [typed]), [2, 4, 7, 11]);
  assert.deepEqual(offsetsAfter([2, 4, 5, 9], [typed, deleted]), [3, 6, 10]);
});
