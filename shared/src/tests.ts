// Dovetail's requests for tests. Lines and characters count from 0, as everywhere in LSP.

/** `TestTreeParams` to `TestItem[]`. */
export const TEST_TREE_REQUEST = "dovetail/tests/tree";
/** `TestQuery` to `TestConfigurations`. */
export const TEST_CONFIGURATIONS_REQUEST = "dovetail/tests/configurations";
/** `TestRunParams` to `TestRunSummary`. `$/cancelRequest` stops the run. */
export const TEST_RUN_REQUEST = "dovetail/tests/run";
/** From the server, with `TestRunEvents`, while a run lasts. */
export const TEST_EVENTS_NOTIFICATION = "dovetail/tests/events";
/** The command of the code lenses. Its one argument is a `TestQuery`. */
export const RUN_TESTS_COMMAND = "dovetail.tests.run";

export type TestFramework = "junit3" | "junit4" | "junit5" | "testng";

export interface TestPosition {
  readonly line: number;
  readonly character: number;
}

export interface TestLocation {
  readonly uri: string;
  readonly range: { readonly start: TestPosition; readonly end: TestPosition };
}

export interface TestItem {
  readonly kind: "project" | "package" | "class" | "method";
  /** A project's is its folder; any other's is `PROJECT@shop.CartTest$Empty#adds(int)`, or the start of that. */
  readonly id: string;
  readonly label: string;
  readonly displayName?: string;
  /** The name in the declaration. An inherited method's is in the file that declares it. */
  readonly location?: TestLocation;
  readonly framework?: TestFramework;
  readonly tags?: readonly string[];
  readonly children: readonly TestItem[];
}

export interface TestTreeParams {
  /** Only the test classes of this file, under their project and package. */
  readonly uri?: string;
}

/** Which tests. Without `selectors` and `items`, all of them. */
export interface TestQuery {
  /** As on the command line. */
  readonly selectors?: readonly string[];
  readonly tags?: readonly string[];
  readonly annotations?: readonly string[];
  /** The ids of items of the tree. */
  readonly items?: readonly string[];
  readonly excludedItems?: readonly string[];
  /** Single invocations, from the results of an earlier run. */
  readonly invocations?: readonly { readonly item: string; readonly key: string }[];
  /** Of the selection, only what failed when it last ran. */
  readonly failed?: boolean;
}

export interface TestConfigurations {
  /** The names of the entries of `java.test.config` that fit the selection. */
  readonly names: readonly string[];
}

export interface TestRunParams extends TestQuery {
  /** Any string; the run's events carry it. */
  readonly runId: string;
  /** The name of an entry of `java.test.config`. Without it, the user is asked where several fit. */
  readonly configuration?: string;
  /** `name`, `random` or `random:SEED`. */
  readonly order?: string;
}

/** `notRun`: selected, but the runner gave no result. It counts as a failure. */
export type TestStatus = "passed" | "failed" | "errored" | "skipped" | "notRun";

export interface TestResult {
  /** The id of a method's item, or of a class's for what belongs to no method, such as a failed set-up. */
  readonly item: string;
  /** `shop.CartTest#adds(int)`. */
  readonly test: string;
  /** The name of one case of a parameterized, repeated, dynamic or suite-made test. Not always unique. */
  readonly invocation?: string;
  /** Runs this invocation again, in `TestQuery.invocations`. Absent where the runner cannot. */
  readonly key?: string;
  readonly status: TestStatus;
  readonly durationMs?: number;
  readonly message?: string;
  readonly trace?: string;
  /** The line that failed. */
  readonly location?: TestLocation;
}

/** What went wrong outside any test: a compile error, a crashed JVM, a missing tool. */
export interface TestRunProblem {
  readonly message: string;
  readonly location?: TestLocation;
}

export interface TestRunEvents {
  readonly runId: string;
  /** In the first notification: the ids of the methods that will run. */
  readonly enqueued?: readonly string[];
  readonly results: readonly TestResult[];
  /** What the tools printed since the last notification, with `\n` line ends. */
  readonly output: string;
}

export interface TestRunSummary {
  /** No failure, no problem, not cancelled. */
  readonly isSuccess: boolean;
  readonly isCancelled: boolean;
  readonly counts: Readonly<Record<TestStatus, number>>;
  readonly problems: readonly TestRunProblem[];
  /** What the runner could not do as asked, and the seed of a random order. */
  readonly notes: readonly string[];
}
