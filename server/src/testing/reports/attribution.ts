// Which of our tests a reported case belongs to. Every runner has its own way to spell a name.
import { groupBy, simpleName, type TestClass, type TestMethod, topLevelClass } from "../test-method.ts";
import type { ReportedCase } from "./reported-case.ts";
import { parseUniqueId } from "./unique-id.ts";

export interface Attribution {
  readonly className: string;
  readonly testClass: TestClass | undefined;
  /** Undefined for what belongs to the class, such as a failed `@BeforeAll`. */
  readonly test: TestMethod | undefined;
  readonly invocation: string | undefined;
  /** Runs the invocation again: Jupiter's iteration, JUnit 4's name, TestNG's numbers. */
  readonly key: string | undefined;
}

/** The method, the parameter types if they follow, and the rest, which names an invocation. */
const NAME = /^([^\s[({]*)(?:\(([^()]*)\)|\{([^{}]*)\})?(.*)$/s;
/** JUnitParams before 1.1 puts the method last: `[0] 1, 2 (adds)`. */
const METHOD_LAST = /^\[\d+\] .* \(([^\s()]+)\)$/s;

export class Attributor {
  readonly #byClass: Map<string | undefined, TestMethod[]>[];
  readonly #suites: Map<string, TestMethod>;

  constructor(tests: readonly TestMethod[], selected: readonly TestMethod[]) {
    const keys = ["name", "binaryName", "displayName"] as const;
    this.#byClass = keys.map((key) => groupBy(tests, (test) => test.testClass[key]));
    this.#suites = new Map(
      selected.filter((test) => test.kind === "suite").map((test) => [test.testClass.name, test]),
    );
  }

  attribute(reported: ReportedCase): Attribution {
    const id = parseUniqueId(reported.uniqueId ?? "");
    const className = id.className ?? reported.className;
    const suite = this.#suites.get(id.runner ?? reported.suite ?? className) ?? this.#suites.get(className);
    if (suite) {
      const invocation =
        className === suite.testClass.name ? reported.name : `${simpleName(className)}#${reported.name}`;
      return { className, testClass: suite.testClass, test: suite, invocation, key: undefined };
    }
    const inClass = this.#testsOf(className, reported);
    const [, method, parenthesized, braced, rest] = NAME.exec(reported.name) ?? [];
    const overloads = inClass.filter(
      (test) => test.name === (method || METHOD_LAST.exec(reported.name)?.[1]),
    );
    const test =
      chooseOverload(overloads, parenthesized ?? braced, rest !== "") ??
      inClass.find((each) => each.displayName === reported.name);
    const testClass = (test ?? inClass[0])?.testClass;
    if (!test) {
      const isClassItself = ["", className, simpleName(className)].includes(reported.name);
      return {
        className,
        testClass,
        test,
        invocation: isClassItself ? undefined : reported.name,
        key: undefined,
      };
    }
    return { className, testClass, test, ...invocationOf(test, reported, rest, id.iteration) };
  }

  #testsOf(className: string, { project, suite }: ReportedCase): readonly TestMethod[] {
    const tests = this.#byClass.map((index) => index.get(className)).find(Boolean) ?? [];
    const inProject = preferring(tests, (test) => test.testClass.project === project);
    // An inherited `@Nested` class has one name for all its heirs.
    return preferring(inProject, (test) => topLevelClass(test).name === suite);
  }
}

function invocationOf(
  test: TestMethod,
  reported: ReportedCase,
  rest: string,
  iteration: number | undefined,
): Pick<Attribution, "invocation" | "key"> {
  const name = reported.displayName ?? reported.name;
  const none = { invocation: undefined, key: undefined };
  switch (test.framework) {
    case "junit5": {
      const index = iteration ?? /^\[(\d+)\]/.exec(rest)?.[1];
      return index === undefined ? none : { invocation: name, key: String(index) };
    }
    case "testng":
      return test.kind === "template" ? { invocation: name, key: reported.key } : none;
    default:
      if (reported.name === test.name) return none;
      // JUnitParams can be told a method alone.
      return { invocation: name, key: test.parameterTypes.length === 0 ? reported.name : undefined };
  }
}

function chooseOverload(
  overloads: readonly TestMethod[],
  parameters: string | undefined,
  isInvocation: boolean,
): TestMethod | undefined {
  const wanted = (parameters ?? "").replaceAll(" ", "");
  const sameTypes = preferring(overloads, (test) => test.parameterTypes.map(simpleName).join(",") === wanted);
  return preferring(sameTypes, (test) => (test.kind === "template") === isInvocation)[0];
}

function preferring(
  tests: readonly TestMethod[],
  isPreferred: (test: TestMethod) => boolean,
): readonly TestMethod[] {
  const preferred = tests.filter(isPreferred);
  return preferred.length > 0 ? preferred : tests;
}
