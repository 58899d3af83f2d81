// From a query to what will run, and with which configuration.
import type { Settings } from "@dovetail/shared/settings";
import type { TestQuery } from "@dovetail/shared/tests";
import type { Workspace } from "../project/workspace.ts";
import {
  type Configuration,
  configurationNamed,
  emptyConfiguration,
  offeredConfigurations,
  readConfigurations,
  tagFilterOf,
} from "./configuration/configurations.ts";
import { discoverTests } from "./discovery/discover.ts";
import { failedAmong } from "./last-failures.ts";
import type { Target } from "./runners/job.ts";
import { itemNamesOf, NoMatchError, selectTests } from "./selection/select.ts";
import { groupBy, idOf, type TestMethod, TestRequestError } from "./test-method.ts";

export interface TestContext {
  readonly workspace: Workspace;
  readonly settings: Settings;
  /** What `${workspaceFolder}` stands for. */
  readonly folder: string;
  /** Where a selector's relative file is taken from. */
  readonly currentFolder: string;
}

export interface Selection {
  readonly allTests: readonly TestMethod[];
  readonly targets: readonly Target[];
  /** The full names of the selected items, for `when`. */
  readonly items: readonly string[];
}

export interface Plan extends Selection {
  readonly configuration: Configuration;
}

export function select({ workspace, currentFolder }: TestContext, query: TestQuery): Selection {
  const allTests = discoverTests(workspace);
  const picks = selectTests(allTests, query, currentFolder);
  const tests = [...picks.keys()];
  const invocations = groupBy(query.invocations ?? [], (each) => each.item);
  const targets = query.failed
    ? failedAmong(tests)
    : tests.map((test) => {
        const isWhole = picks.get(test) !== test || query.items?.includes(idOf(test));
        return { test, keys: isWhole ? undefined : invocations.get(idOf(test))?.map((each) => each.key) };
      });
  const items = itemNamesOf(new Map(targets.map(({ test }) => [test, picks.get(test) ?? test])));
  return { allTests, targets, items };
}

/** The configurations to choose from. `java.test.defaultConfig` settles it, whatever `when` says. */
export function configurationsFor({ settings, folder }: TestContext, selection: Selection): Configuration[] {
  const all = readConfigurations(settings["java.test.config"], folder);
  const name = settings["java.test.defaultConfig"];
  return name ? [configurationNamed(all, name)] : offeredConfigurations(all, selection.items);
}

/** `choose` is asked where several configurations fit and none is named. */
export async function planRun(
  context: TestContext,
  query: TestQuery & { readonly configuration?: string },
  choose: (names: readonly string[]) => Promise<string | undefined>,
): Promise<Plan> {
  const selection = select(context, query);
  if (selection.allTests.length === 0) throw new NoMatchError(`No tests were found in ${context.folder}.`);
  const configuration = query.configuration
    ? configurationNamed(
        readConfigurations(context.settings["java.test.config"], context.folder),
        query.configuration,
      )
    : await chooseConfiguration(
        selection.targets.length > 0 ? configurationsFor(context, selection) : [],
        choose,
      );
  const isKept = tagFilterOf(configuration);
  const targets = selection.targets.filter(({ test }) => isKept(test));
  if (targets.length === 0 && selection.targets.length > 0) {
    throw new NoMatchError(
      `\`filters.tags\` of the configuration "${configuration.name}" leaves no test to run.`,
    );
  }
  return { ...selection, targets, configuration };
}

async function chooseConfiguration(
  offered: readonly Configuration[],
  choose: (names: readonly string[]) => Promise<string | undefined>,
): Promise<Configuration> {
  if (offered.length < 2) return offered[0] ?? emptyConfiguration();
  const name = await choose(offered.map((each) => each.name));
  if (name === undefined) throw new TestRequestError("No configuration was chosen.");
  return configurationNamed(offered, name);
}
