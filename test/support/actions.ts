// Runs actions through the real engine, and has javac and a second parser judge the results.
import type { ActionInput } from "@dovetail/shared/protocol";
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import type { StyleOptions } from "@dovetail/shared/style-options";
import { expect, onTestFinished } from "vitest";
import type { Action, ActionContext, AvailableOffer } from "../../server/src/actions/action.ts";
import type { Change } from "../../server/src/edit/change.ts";
import { refuse, Refusal } from "../../server/src/edit/refusal.ts";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { Engine } from "../../server/src/engine/engine.ts";
import { chooseEntry, type MenuEntry, replacesPicker } from "../../server/src/engine/menu.ts";
import { javac } from "./javac.ts";
import { parseSample, printSample, type Sample } from "./sample.ts";
import { needJdk } from "./tools.ts";

export interface ActionOptions {
  /** The offer to take, where it is not the first. */
  readonly title?: string | RegExp;
  readonly input?: ActionInput;
  /** The label to answer a question with; by default its first choice. */
  readonly answer?: string;
  readonly settings?: Partial<Settings>;
  /** 17 by default. */
  readonly languageLevel?: number;
  /** Set on every file, as by `dovetail/setOptions`. */
  readonly style?: StyleOptions;
  readonly classpath?: readonly string[];
  /** False for the request that an editor makes by itself. */
  readonly isInvoked?: boolean;
  /** The kinds that the menu is asked for; all by default. */
  readonly only?: readonly string[];
  /** False for a sample that does not compile to begin with. */
  readonly compiles?: boolean;
  /** True where `main` is meant to print something else afterwards. */
  readonly changesBehaviour?: boolean;
}

type Actions = Action | readonly Action[];

/** No such folder exists: the files are open buffers. */
const ROOT = "file:///dovetail-samples/src/";
const DEFAULT_LEVEL = 17;

/** The sample after the action, in the same notation. It must compile, and its `main` print the same. */
export async function applyAction(
  action: Actions,
  before: string,
  options: ActionOptions = {},
): Promise<string> {
  const { sample, files } = await run(action, before, options);
  await judge(sample.files, files, options);
  return printSample(files, sample.unnamed);
}

/** As `applyAction`, and the result must be `after`, from which unchanged files may be left out. */
export async function checkAction(
  action: Actions,
  before: string,
  after: string,
  options: ActionOptions = {},
): Promise<void> {
  const { sample, files } = await run(action, before, options);
  const expected = parseSample(after).files;
  const changed = Object.entries(files).filter(
    ([path, text]) => path in expected || text !== sample.files[path],
  );
  const show = (entries: [string, string][]): string =>
    entries
      .map(([path, text]) => `//// ${path}\n${text.trimEnd()}\n`)
      .sort()
      .join("");
  expect(show(changed)).toBe(show(Object.entries(expected)));
  await judge(sample.files, files, options);
}

/** The action is in the menu, but refused there or when its edit is computed. */
export async function checkRefused(
  action: Actions,
  source: string,
  reason: string | RegExp,
  options: ActionOptions = {},
): Promise<void> {
  const outcome = await run(action, source, options).then(
    ({ sample, files }) => new Error(`Expected a refusal, but got:\n${printSample(files, sample.unnamed)}`),
    (error: unknown) => error,
  );
  if (!(outcome instanceof Refusal)) throw outcome;
  expect(outcome.message).toMatch(reason);
}

/** The action is not in the menu at all; with a title, that offer is not. */
export async function checkNotOffered(
  action: Actions,
  source: string,
  options: ActionOptions = {},
): Promise<void> {
  const titles = open(action, source, options).menu.map(({ title }) => title);
  expect(titles.filter((title) => matches(title, options.title))).toEqual([]);
}

/** Of the offers that are not refused, in the menu's order. */
export async function titlesOffered(
  action: Actions,
  source: string,
  options: ActionOptions = {},
): Promise<string[]> {
  return open(action, source, options).menu.flatMap(({ title, offer }) => (offer ? [title] : []));
}

/** An action that is always offered, for testing an edit that is not in the menu: `checkAction(always(...), ...)`. */
export function always(
  edit: (context: ActionContext, ...rest: Parameters<AvailableOffer["edit"]>) => void | Promise<void>,
): Action {
  return {
    id: "test",
    kind: "refactor",
    description: "",
    example: { before: "", after: "" },
    offer: (context) => ({
      title: "Test",
      target: context.selection,
      edit: (...rest) => edit(context, ...rest),
    }),
  };
}

function open(
  action: Actions,
  source: string,
  options: ActionOptions,
): { sample: Sample; engine: Engine; menu: MenuEntry[] } {
  const { languageLevel = DEFAULT_LEVEL, classpath = [], input = {}, isInvoked } = options;
  const sample = parseSample(source);
  const { selection } = sample;
  if (!selection) throw new Error("The sample has no «selection»");
  const faults: string[] = [];
  const engine = new Engine({
    folders: [],
    settings: { ...DEFAULT_SETTINGS, "dovetail.classpath": classpath, ...options.settings },
    languageLevel,
    jdkHome: needJdk(languageLevel).home,
    actions: [action].flat(),
    log: (message) => faults.push(message),
    warn: () => undefined,
  });
  onTestFinished(() => engine.workspace.dispose());
  for (const [path, text] of Object.entries(sample.files)) {
    engine.workspace.open(ROOT + path, text);
    if (options.style) engine.styles.setOptions(ROOT + path, options.style);
  }
  const { start, end } = selection;
  const query = {
    uri: ROOT + selection.path,
    selection: { start, end },
    isInvoked,
    only: options.only,
    canPick: replacesPicker(input),
  };
  const menu = engine.menu(query);
  const fault = faults.find((message) => message.startsWith("The action"));
  if (fault !== undefined) throw new Error(fault);
  return { sample, engine, menu };
}

async function run(
  action: Actions,
  source: string,
  options: ActionOptions,
): Promise<{ sample: Sample; files: Record<string, string> }> {
  const { title, input = {}, answer } = options;
  const { sample, engine, menu } = open(action, source, options);
  const candidates = menu.filter((each) => matches(each.title, title));
  const entry = chooseEntry(candidates, undefined, input);
  if (!entry)
    throw new Error(`Not offered. The menu holds: ${JSON.stringify(menu.map((each) => each.title))}`);
  const { offer } = entry;
  if (!offer) refuse(entry.refusal);
  const change = await engine.computeChange((builder, request) => offer.edit(builder, request), {
    input,
    pickOne: async (_, choices) =>
      answer === undefined ? 0 : choices.findIndex(({ label }) => label === answer),
  });
  return { sample, files: filesAfter(sample.files, change) };
}

function matches(title: string, wanted: string | RegExp | undefined): boolean {
  return wanted === undefined || (typeof wanted === "string" ? title === wanted : wanted.test(title));
}

function filesAfter(before: Readonly<Record<string, string>>, change: Change): Record<string, string> {
  const pathOf = (uri: string): string => decodeURIComponent(uri.slice(ROOT.length));
  const files = new Map(Object.entries(before));
  for (const { file, edits } of change.edited) files.set(pathOf(file.uri), applyEdits(file.text, edits));
  for (const { uri, text } of change.created) files.set(pathOf(uri), text);
  for (const uri of change.deleted) files.delete(pathOf(uri));
  const newPaths = new Map(change.renamed.map(({ from, to }) => [pathOf(from), pathOf(to)]));
  return Object.fromEntries([...files].map(([path, text]) => [newPaths.get(path) ?? path, text]));
}

async function judge(
  before: Record<string, string>,
  after: Record<string, string>,
  options: ActionOptions,
): Promise<void> {
  if (options.compiles === false) return;
  const { languageLevel: release = DEFAULT_LEVEL, classpath, changesBehaviour } = options;
  const shown = printSample(after, undefined);
  const compilation = { release, classpath, run: !changesBehaviour };
  const result = await javac(after, compilation);
  if (result.errors.length > 0 || result.output !== undefined) {
    const original = await javac(before, compilation);
    expect(
      result.errors,
      `${original.errors.length > 0 ? `The sample itself does not compile: ${original.errors[0]}\n` : ""}${shown}`,
    ).toEqual([]);
    if (original.output !== undefined)
      expect(result.output, `What main prints, of\n${shown}`).toBe(original.output);
  }

  // It lags behind the newest Java, so it judges only where it took the sample.
  const error = await strictParseError(after);
  if (error !== undefined && (await strictParseError(before)) === undefined) {
    throw new Error(`java-parser rejects the result: ${error}\n${shown}`);
  }
}

async function strictParseError(files: Record<string, string>): Promise<string | undefined> {
  const { parse } = await import("java-parser");
  try {
    for (const text of Object.values(files)) parse(text);
    return undefined;
  } catch (error) {
    return String(error);
  }
}
