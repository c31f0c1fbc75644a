// A whole session through the launcher, driven by Microsoft's own test client.
import { DebugClient } from "@vscode/debugadapter-testsupport";
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";

const program = resolve("../examples/factorial.mms");
const thread = { threadId: 1 };

void test("a breakpoint, a variable, a step each way, and the end", { timeout: 120_000 }, async (context) => {
  const client = new DebugClient(resolve("../mmixls"), "dap", "mmixls");
  client.defaultTimeout = 60_000;
  await client.start();
  context.after(() => client.stop());
  const stopsAt = (line: number, request: Promise<unknown>) =>
    Promise.all([client.assertStoppedLocation("step", { line }), request]);

  await client.hitBreakpoint({ program }, { path: program, line: 20 });
  const { scopes } = (await client.scopesRequest({ frameId: 1 })).body;
  const { variables } = (await client.variablesRequest({ variablesReference: scopes[0]?.variablesReference ?? 0 })).body;
  assert.equal(variables.find((variable) => variable.name === "n ($0)")?.value, "1 (#1)");

  await stopsAt(21, client.nextRequest(thread));
  await stopsAt(20, client.stepBackRequest(thread));

  await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [] });
  await Promise.all([
    client.assertOutput("stdout", "1\n2\n6\n24\n"),
    client.waitForEvent("terminated"),
    client.continueRequest(thread),
  ]);
});
