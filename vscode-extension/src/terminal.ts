import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import * as vscode from "vscode";
import type { Command } from "./tool";

const INTERRUPT = "\x03";
const END_OF_INPUT = "\x04";
const BACKSPACE = "\x7f";

/** Runs a command in a terminal that stays open afterwards. There is no shell, so lines are edited here. */
export class ProgramTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;
  private child: ChildProcessWithoutNullStreams | undefined;
  private line: string[] = [];

  constructor(
    private readonly program: Command,
    private readonly cwd: string,
  ) {}

  open(): void {
    const env = { ...process.env, MMIXLS_TERMINALS: "12" };
    const child = (this.child = spawn(this.program.command, this.program.args, { cwd: this.cwd, env }));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        this.print(text);
        // A program that prints without end must not outrun the window.
        stream.pause();
        setTimeout(() => stream.resume(), text.length / 1000);
      });
    }
    child.stdin.on("error", () => undefined);
    child.on("error", (failure) => {
      this.print(`${failure.message}\n`);
    });
    child.on("close", (status) => {
      this.child = undefined;
      this.print(`\n\x1b[2m[${status === null ? "stopped" : `exit status ${status}`}]\x1b[0m\n`);
    });
  }

  close(): void {
    this.child?.kill();
  }

  handleInput(typed: string): void {
    // Cursor keys and the like arrive as escape sequences.
    for (const key of typed.startsWith("\x1b") || !this.child ? "" : typed.replaceAll("\r\n", "\r")) {
      if (key === INTERRUPT) {
        this.child?.kill("SIGINT");
      } else if (key === END_OF_INPUT) {
        this.child?.stdin.end(this.line.splice(0).join(""));
      } else if (key === BACKSPACE) {
        this.print(this.line.pop() ? "\b \b" : "");
      } else if (key === "\r") {
        this.print("\n");
        this.child?.stdin.write(`${this.line.splice(0).join("")}\n`);
      } else {
        this.print(key);
        this.line.push(key);
      }
    }
  }

  private print(text: string): void {
    this.written.fire(text.replaceAll("\n", "\r\n"));
  }
}
