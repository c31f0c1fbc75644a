import assert from "node:assert/strict";
import { test } from "node:test";
import { candidates, findJava, majorVersion } from "../src/java";

void test("the setting comes before JAVA_HOME and PATH, with Windows paths and blanks", () => {
  const environment = { JAVA_HOME: '"C:\\Program Files\\jdk"', PATH: ".;C:\\My Tools;" };
  assert.deepEqual(candidates("D:\\jdk 21", environment, "win32"), [
    "D:\\jdk 21\\bin\\java.exe",
    "D:\\jdk 21",
    "C:\\Program Files\\jdk\\bin\\java.exe",
    "C:\\My Tools\\java.exe",
  ]);
});

void test("both styles of version are read", () => {
  assert.deepEqual(['java version "1.8.0_392"', 'openjdk version "21-ea"', ""].map(majorVersion), [8, 21, 0]);
});

void test("without Java it says what to install", async () => {
  await assert.rejects(findJava("/no/such/folder", {}), /needs Java 17 or later.*Install/);
});
