import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, extname, join, resolve } from "node:path";

/** The first of hello, hello2, ... that the folder does not have. */
export function unusedPath(folder: string, suffix: string): string {
  for (let count = 1; ; count++) {
    const path = join(folder, `hello${count === 1 ? "" : count}${suffix}`);
    if (!existsSync(path)) {
      return path;
    }
  }
}

/** The file that a typed name stands for. It always gets the suffix, which tells its language. */
export function pathOf(typed: string, folder: string, suffix: string): string {
  const path = resolve(folder, typed.trim().replace(/^~(?=[/\\])/, homedir));
  return extname(path).toLowerCase() === suffix ? path : path + suffix;
}

/** Why a typed name will not do, if it will not. */
export function objectionTo(typed: string, folder: string, suffix: string): string | undefined {
  if (/(^|[/\\])\.*$/.test(typed.trim()) || basename(typed.trim()) === suffix) {
    return "Give the file a name.";
  }
  const path = pathOf(typed, folder, suffix);
  return existsSync(path) ? `${basename(path)} exists already. Choose another name.` : undefined;
}

/** Fails if the file exists, even one that has appeared since its name was checked. */
export async function createFromTemplate(path: string, template: string): Promise<void> {
  const text = await readFile(template);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text, { flag: "wx" });
  } catch (failure) {
    throw new Error(`${path} was not created: ${(failure as Error).message}`, { cause: failure });
  }
}
