import { execFile } from "node:child_process";
import * as path from "node:path";
import { promisify } from "node:util";

const LEAST_VERSION = 17;

/** Where to look for Java, in order. The setting may name a Java home or the program itself. */
export function candidates(setting: string, environment: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  const paths = platform === "win32" ? path.win32 : path.posix;
  const program = platform === "win32" ? "java.exe" : "java";
  const unquoted = (text: string) => text.trim().replace(/^"(.*)"$/, "$1");
  const inHome = (home: string) => paths.join(unquoted(home), "bin", program);
  const found = [
    ...(setting ? [inHome(setting), unquoted(setting)] : []),
    ...(environment.JAVA_HOME ? [inHome(environment.JAVA_HOME)] : []),
    ...(environment.PATH ?? "").split(paths.delimiter).map((folder) => paths.join(unquoted(folder), program)),
  ];
  // A relative one would be taken from the workspace, which may not be trusted.
  return found.filter((candidate) => paths.isAbsolute(candidate));
}

/** Reads the output of `java -version`; Java 8 calls itself 1.8. */
export function majorVersion(banner: string): number {
  return Number(/version "(?:1\.)?(\d+)/.exec(banner)?.[1] ?? 0);
}

export async function findJava(setting: string, environment = process.env): Promise<string> {
  let tooOld = "";
  for (const candidate of candidates(setting, environment, process.platform)) {
    const version = await promisify(execFile)(candidate, ["-version"], { timeout: 20_000 }).then(
      ({ stderr }) => majorVersion(stderr),
      () => 0,
    );
    if (version >= LEAST_VERSION) {
      return candidate;
    }
    tooOld ||= version > 0 ? ` ${candidate} is Java ${version}.` : "";
  }
  throw new Error(
    `mmixls needs Java ${LEAST_VERSION} or later.${tooOld} Install a current OpenJDK, such as Eclipse Temurin, ` +
      "or give the folder of one in the setting mmixls.javaHome.",
  );
}
