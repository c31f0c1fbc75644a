import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { findJava } from "./java";

/** A program and its arguments, to be started without a shell. */
export interface Command {
  command: string;
  args: string[];
}

const COLLECTOR = "-XX:+UseSerialGC";

/** The bundled mmixls, and the Java that runs it. */
export class Tool {
  private java: Promise<string> | undefined;
  private archiving = false;

  constructor(
    private readonly jar: string,
    private readonly javaHome: () => string,
  ) {}

  forgetJava(): void {
    this.java = undefined;
  }

  async command(...args: string[]): Promise<Command> {
    const java = await (this.java ??= findJava(this.javaHome()));
    // The JVM's warnings must not go to standard output, which may carry a protocol.
    const options = ["-Xlog:disable", "-Xlog:all=warning:stderr", COLLECTOR, "-XX:-UsePerfData"];
    const heap = args[0] === "lsp" ? ["-Xms128m", "-XX:NewRatio=1"] : [];
    // With -jar, Java would index the jar first.
    const program = ["-cp", this.jar, "dev.mmixls.cli.Main"];
    return { command: java, args: [...options, ...heap, ...(await this.sharing(java)), ...program, ...args] };
  }

  /** Everything that a command prints, and whether it succeeded. */
  async output(cwd: string, ...args: string[]): Promise<{ text: string; succeeded: boolean }> {
    const { command, args: all } = await this.command(...args);
    return new Promise((resolve) => {
      execFile(command, all, { cwd, maxBuffer: 64 << 20 }, (failure, stdout, stderr) => {
        resolve({ text: stdout + stderr || (failure?.message ?? ""), succeeded: !failure });
      });
    });
  }

  /** A class-data archive speeds the start. The first start goes without, and has one made. */
  private async sharing(java: string): Promise<string[]> {
    const stamps = await Promise.all([java, this.jar].map(async (file) => [file, (await stat(file)).mtimeMs]));
    const archive = join(cacheFolder(), `${createHash("sha256").update(stamps.join()).digest("hex").slice(0, 16)}.jsa`);
    if (existsSync(archive)) {
      return [`-XX:SharedArchiveFile=${archive}`];
    }
    if (!this.archiving) {
      this.archiving = true;
      this.makeArchive(java, archive).catch(() => undefined);
    }
    return [];
  }

  private async makeArchive(java: string, archive: string): Promise<void> {
    await mkdir(dirname(archive), { recursive: true });
    const archiver = [COLLECTOR, "-XX:TieredStopAtLevel=1", "-cp", this.jar, "dev.mmixls.cli.ClassArchiver"];
    await promisify(execFile)(java, [...archiver, archive, COLLECTOR]);
  }
}

function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), ".cache"), "mmixls");
}
