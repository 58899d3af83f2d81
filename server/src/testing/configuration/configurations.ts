// `java.test.config` and `java.test.defaultConfig`, as vscode-java-test defines them.
import path from "node:path";
import { parseEnv } from "node:util";
import { isRecord } from "@dovetail/shared/schema";
import { tryReadText } from "../../project/text-file.ts";
import { parseTagExpression } from "../selection/tag-expression.ts";
import { type TestMethod, TestRequestError } from "../test-method.ts";
import { parseWhenClause } from "./when-clause.ts";

export interface Configuration {
  readonly name: string;
  readonly when: string | undefined;
  readonly testKind: string | undefined;
  readonly tags: readonly string[];
  readonly vmArgs: readonly string[];
  /** For TestNG alone. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly envFile: string | undefined;
  readonly workingDirectory: string | undefined;
  readonly classPaths: readonly string[];
  readonly modulePaths: readonly string[];
  readonly javaExec: string | undefined;
  readonly encoding: string | undefined;
}

type Fields = Readonly<Record<string, unknown>>;

const BUILT_IN = "default";

/** Checks the setting, fills in `${workspaceFolder}` and `${env:NAME}`, and makes paths absolute. */
export function readConfigurations(setting: unknown, folder: string): Configuration[] {
  const entries: unknown[] = Array.isArray(setting) ? setting : [setting ?? {}];
  return entries.flatMap((entry, index) => {
    if (!isRecord(entry))
      throw new TestRequestError(`java.test.config: entry ${index + 1} must be an object`);
    return Object.keys(entry).length > 0
      ? [readConfiguration(entry, `configuration ${index + 1}`, folder)]
      : [];
  });
}

export function emptyConfiguration(): Configuration {
  return readConfiguration({}, BUILT_IN, "");
}

/** Those whose `when` holds for every item. */
export function offeredConfigurations(
  all: readonly Configuration[],
  items: readonly string[],
): Configuration[] {
  return all.filter(({ name, when }) => {
    return !when?.trim() || items.every(naming(name, () => parseWhenClause(when)));
  });
}

export function configurationNamed(all: readonly Configuration[], name: string): Configuration {
  const named = all.filter((each) => each.name === name);
  if (named.length === 1) return named[0];
  if (named.length > 1)
    throw new TestRequestError(`java.test.config has ${named.length} entries named "${name}"`);
  if (name === BUILT_IN) return emptyConfiguration();
  const names = [BUILT_IN, ...all.map((each) => each.name)].join(", ");
  throw new TestRequestError(`java.test.config has no entry named "${name}". There are: ${names}`);
}

/** `filters.tags`, for Jupiter's tests. Unlike in a tag expression, a leading `!` covers the whole entry. */
export function tagFilterOf({ name, tags, testKind }: Configuration): (test: TestMethod) => boolean {
  const entries = testKind === "testng" ? [] : tags.map((tag) => tag.trim()).filter(Boolean);
  const parse = (text: string): ReturnType<typeof parseTagExpression> =>
    naming(name, () => parseTagExpression(text));
  const includes = entries.filter((entry) => !entry.startsWith("!")).map(parse);
  const excludes = entries.filter((entry) => entry.startsWith("!")).map((entry) => parse(entry.slice(1)));
  return (test) =>
    test.framework !== "junit5" ||
    ((includes.length === 0 || includes.some((holds) => holds(test.tags))) &&
      !excludes.some((holds) => holds(test.tags)));
}

/** The variables that a configuration adds. `env` wins over `envFile`. */
export function environmentOf({ name, env, envFile }: Configuration): Record<string, string> {
  if (!envFile) return env;
  const text = tryReadText(envFile);
  if (text === undefined) throw new TestRequestError(`java.test.config "${name}": cannot read ${envFile}`);
  return { ...(parseEnv(text) as Record<string, string>), ...env };
}

function naming<T>(name: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof TestRequestError)) throw error;
    throw new TestRequestError(`java.test.config "${name}": ${error.message}`);
  }
}

function readConfiguration(entry: Fields, fallbackName: string, folder: string): Configuration {
  const name = typeof entry.name === "string" && entry.name ? entry.name : fallbackName;
  const wrong = (field: string, expected: string): never => {
    throw new TestRequestError(`java.test.config "${name}": \`${field}\` must be ${expected}`);
  };
  const text = (field: string): string | undefined => {
    const value = entry[field] ?? "";
    return typeof value === "string" ? value || undefined : wrong(field, "a string");
  };
  const list = (field: string, value: unknown = entry[field]): string[] => {
    const items = value ?? [];
    const isList = Array.isArray(items) && items.every((item) => typeof item === "string");
    return isList ? items.map((item) => expand(item, folder)) : wrong(field, "a list of strings");
  };
  const object = (field: string): Fields => {
    const value = entry[field] ?? {};
    return isRecord(value) ? value : wrong(field, "an object");
  };
  const file = (field: string): string | undefined => {
    const value = text(field);
    return value && path.resolve(folder, expand(value, folder));
  };
  const paths = (field: string): string[] =>
    list(field).map((item) =>
      item.replace(/^(!?)([^$].*)/s, (_, not: string, rest: string) => not + path.resolve(folder, rest)),
    );
  const variables = Object.entries(object("env")).map(([key, value]) => [key, expand(String(value), folder)]);
  return {
    name,
    when: text("when"),
    testKind: text("testKind"),
    tags: list("filters.tags", object("filters").tags),
    vmArgs: list("vmArgs").filter(Boolean),
    args: list("args"),
    env: Object.fromEntries(variables),
    envFile: file("envFile"),
    workingDirectory: file("workingDirectory"),
    classPaths: paths("classPaths"),
    modulePaths: paths("modulePaths"),
    javaExec: file("javaExec"),
    encoding: text("encoding"),
  };
}

function expand(text: string, folder: string): string {
  return text.replace(/\$\{(?:workspaceFolder|env:(\w+))\}/g, (_, variable: string | undefined) =>
    variable ? (process.env[variable] ?? "") : folder,
  );
}
