import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { createFromTemplate, objectionTo, pathOf, unusedPath } from "../src/welcome/programFiles";

function mmixls(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(resolve("../mmixls"), args, { encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

for (const name of readdirSync("templates")) {
  void test(`${name} has no diagnostics, greets, and passes its tests`, () => {
    const file = join("templates", name);
    assert.deepEqual(JSON.parse(mmixls("check", "--format", "json", file)), []);
    assert.match(mmixls("run", "--check", file), /^Hello, M?MIX/i);
    assert.match(mmixls("test", file), /2 of 2 tests passed/);
  });
}

void test("a file that exists is neither offered nor written", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "mmixls-"));
  context.after(() => {
    rmSync(folder, { recursive: true });
  });
  const mine = join(folder, "hello.mms");
  writeFileSync(mine, "my work");
  assert.equal(unusedPath(folder, ".mms"), join(folder, "hello2.mms"));
  for (const typed of ["hello", "hello.mms", " ./hello ", mine]) {
    assert.match(objectionTo(typed, folder, ".mms") ?? "", /exists already/);
  }
  await assert.rejects(createFromTemplate(mine, "templates/program.mms"), /was not created/);
  assert.equal(readFileSync(mine, "utf8"), "my work");
});

void test("a name is needed, and gets the suffix", () => {
  for (const typed of ["", " ", "week1/", "..", ".mms"]) {
    assert.equal(objectionTo(typed, "/course", ".mms"), "Give the file a name.");
  }
  assert.equal(pathOf("week1/ex1.3", "/course", ".mms"), resolve("/course/week1/ex1.3.mms"));
});
