// Times one server on one project, as an editor would see it.
import type * as lsp from "vscode-languageserver";
import type { Jdk } from "../support/jdk.ts";
import { Client, type Edit } from "../sweep/client.ts";
import { positionAt, rangeAt } from "../sweep/edits.ts";
import type { Place } from "../sweep/judge.ts";
import type { Server } from "../sweep/servers.ts";
import type { Project } from "./projects.ts";

export const FIGURES = {
  first: "first open to first edit, ms",
  reopen: "reopen to first edit, ms",
  menu: "keystroke to menu, ms",
  extract: "keystroke to extracted method, ms",
  rename: "rename of a method, ms",
  memory: "peak memory, MB",
} as const;

export type Figure = keyof typeof FIGURES;
/** One sample for each site; undefined where the server brought no edit. */
export type Samples = Record<Figure, (number | undefined)[]>;

export interface Run {
  readonly server: Server;
  readonly jdk: Jdk;
  readonly project: Project;
  /** For the server's caches: empty at the first open. */
  readonly scratch: string;
}

function offerOf(actions: readonly lsp.CodeAction[], kind: string): lsp.CodeAction | undefined {
  return actions.find((action) => action.kind === kind && !action.disabled);
}

async function timeEdit(
  fetch: () => Promise<Edit>,
  since: number = performance.now(),
): Promise<number | undefined> {
  const edit = await fetch().catch(() => undefined);
  const took = performance.now() - since;
  return edit?.documentChanges?.length || Object.keys(edit?.changes ?? {}).length > 0 ? took : undefined;
}

/** Starts the server, takes its first edit, and hands it to `work`. */
async function withServer<T>(
  { server, jdk, project, scratch }: Run,
  work: (client: Client, first: number) => Promise<T>,
): Promise<T> {
  const { root, file, text, expressions } = project;
  const client = new Client({ server, jdk, root, scratch });
  try {
    await client.initialize(file);
    await client.open(file, text);
    for (const site of expressions) {
      const action = offerOf(await client.actions(file, rangeAt(text, site)), "refactor.extract.variable");
      const first = action && (await timeEdit(() => client.editOf(action), client.spawnedAt));
      if (first) return await work(client, first);
    }
    throw new Error(`No variable could be extracted in ${file}`);
  } finally {
    client.stop();
  }
}

/** Types a space after the site, extracts a method there, and takes the space back. */
async function typeAndExtract(
  client: Client,
  { file, text }: Project,
  site: Place,
): Promise<[menu?: number, extract?: number]> {
  const range = rangeAt(text, site);
  const typedAt = performance.now();
  await client.change(file, { start: range.end, end: range.end }, " ");
  const action = offerOf(await client.actions(file, range), "refactor.extract.function");
  const menu = performance.now() - typedAt;
  const extract = action && (await timeEdit(() => client.editOf(action), typedAt));
  await client.change(
    file,
    { start: range.end, end: { ...range.end, character: range.end.character + 1 } },
    "",
  );
  return [action && menu, extract];
}

export async function measure(run: Run): Promise<Samples> {
  const { file, text, expressions, methods } = run.project;
  const samples: Samples = { first: [], reopen: [], menu: [], extract: [], rename: [], memory: [] };
  await withServer(run, async (client, first) => {
    samples.first.push(first);
    for (const site of expressions) {
      const [menu, extract] = await typeAndExtract(client, run.project, site);
      samples.menu.push(menu);
      samples.extract.push(extract);
    }
    for (const site of methods)
      samples.rename.push(
        await timeEdit(() => client.rename(file, positionAt(text, site.start), "renamedThing")),
      );
    samples.memory.push(client.peakMemory());
    await client.quit();
  });
  samples.reopen.push(await withServer(run, (_, first) => Promise.resolve(first)));
  return samples;
}

/** Peak memory after each fifth of so many keystrokes, each with a menu and an extracted method. */
export function memoryOver(run: Run, keystrokes: number): Promise<number[]> {
  const { expressions } = run.project;
  return withServer(run, async (client) => {
    const peaks: number[] = [];
    for (let done = 1; done <= keystrokes; done++) {
      await typeAndExtract(client, run.project, expressions[done % expressions.length]);
      if (done % Math.ceil(keystrokes / 5) === 0) peaks.push(client.peakMemory());
    }
    return peaks;
  });
}
