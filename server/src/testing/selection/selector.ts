// One selector of the command line: a name, a glob, a regular expression or a place in a file.
import path from "node:path";
import { isSameFile, pathToUri } from "../../project/uri.ts";
import {
  classChain,
  type Declaration,
  simpleName,
  type TestClass,
  type TestMethod,
  TestRequestError,
} from "../test-method.ts";

/**
 * The tests that a selector picks, each with the item through which it was picked: the test itself or one of
 * its classes. A configuration's `when` is asked about those items.
 */
export type Picks = Map<TestMethod, TestMethod | TestClass>;

type Matcher = (test: TestMethod) => TestMethod | TestClass | undefined;

const PLACE = /^(.+\.java)(?::(\d+)(?::\d+)?)?$/;
const REGEX = /^\/(.+)\/([imsu]*)$/s;
const MEMBER = /^(?:([^#()]*)#)?([^#()]+)(?:\(([^()]*)\))?$/;

/** Relative files are taken from `folder`. */
export function matchSelector(selector: string, tests: readonly TestMethod[], folder: string): Picks {
  const place = PLACE.exec(selector);
  if (place) {
    const picks = matchPlace(tests, pathToUri(path.resolve(folder, place[1])), place[2]);
    // `com.acme.java` may be a package.
    if (picks.size > 0 || /[/\\:]/.test(selector)) return picks;
  }
  return pickWith(tests, selector.startsWith("/") ? regexMatcher(selector) : nameMatcher(selector));
}

export function pickWith(tests: readonly TestMethod[], matcher: Matcher): Picks {
  const picks: Picks = new Map();
  for (const test of tests) {
    const item = matcher(test);
    if (item) picks.set(test, item);
  }
  return picks;
}

export function globToRegex(glob: string): RegExp {
  const source = glob
    .replace(/[\\^$.+()[\]{}|/]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, "su");
}

function regexMatcher(selector: string): Matcher {
  const [, source, flags] = REGEX.exec(selector) ?? malformed(selector, "a regular expression ends with `/`");
  try {
    const regex = new RegExp(source, flags);
    // Without the parameters too, so that `/adds$/` finds the method.
    return (test) =>
      regex.test(test.fullName) || regex.test(`${test.testClass.name}#${test.name}`) ? test : undefined;
  } catch (error) {
    return malformed(selector, (error as SyntaxError).message);
  }
}

function nameMatcher(selector: string): Matcher {
  const [, owner, name, parameters] =
    MEMBER.exec(selector.trim()) ?? malformed(selector, "expected a name, or `Class#method(Types)`");
  const namePattern = globToRegex(name);
  const hasParameters = parametersMatcher(parameters);
  const isMethod = (test: TestMethod): boolean => namePattern.test(test.name) && hasParameters(test);
  if (owner !== undefined || parameters !== undefined) {
    const ownerPattern = globToRegex(owner || "*");
    const hasOwner = (test: TestMethod): boolean =>
      isClassName(ownerPattern, test.testClass.name) || isClassName(ownerPattern, test.abstractOwner);
    return (test) => (isMethod(test) && hasOwner(test) ? test : undefined);
  }
  return (test) => {
    const classes = classChain(test.testClass);
    if (isInPackage(namePattern, test.testClass.packageName)) return classes.at(-1);
    const named = classes.findLast((each) => isClassName(namePattern, each.name));
    return named ?? (isMethod(test) || isClassName(namePattern, test.abstractOwner) ? test : undefined);
  };
}

/** Subpackages count. */
function isInPackage(pattern: RegExp, packageName: string): boolean {
  const parts = packageName ? packageName.split(".") : [];
  return parts.some((_, index) => pattern.test(parts.slice(0, index + 1).join(".")));
}

function isClassName(pattern: RegExp, binaryName: string | undefined): boolean {
  return binaryName !== undefined && spellingsOf(binaryName).some((name) => pattern.test(name));
}

/** Qualified, without the package, and simple; with `$` and with dots. */
function spellingsOf(binaryName: string): string[] {
  const names = [binaryName, binaryName.slice(binaryName.lastIndexOf(".") + 1)];
  return binaryName.includes("$")
    ? [...names, ...names.map((name) => name.replaceAll("$", ".")), simpleName(binaryName)]
    : names;
}

function parametersMatcher(written: string | undefined): (test: TestMethod) => boolean {
  if (written === undefined) return () => true;
  const list = withoutTypeArguments(written).replaceAll("...", "[]").replace(/\s/g, "");
  const patterns = list ? list.split(",").map(globToRegex) : [];
  // As in any glob, a `*` may also stand for several parameters.
  const whole = globToRegex(list);
  return ({ parameterTypes }) =>
    whole.test(parameterTypes.map(simpleName).join(",")) ||
    (patterns.length === parameterTypes.length &&
      patterns.every((pattern, index) => isClassName(pattern, parameterTypes[index])));
}

function withoutTypeArguments(text: string): string {
  const stripped = text.replace(/<[^<>]*>/g, "");
  return stripped === text ? text : withoutTypeArguments(stripped);
}

/** The method on the line, else the innermost class there, else the whole file. */
function matchPlace(tests: readonly TestMethod[], uri: string, lineNumber: string | undefined): Picks {
  const isInFile = ({ file }: Declaration): boolean => isSameFile(file.uri, uri);
  const inFile = pickWith(
    tests,
    (test) =>
      classChain(test.testClass).findLast((each) => isInFile(each.declaration)) ??
      (isInFile(test.declaration) ? test : undefined),
  );
  const [first] = inFile.values();
  if (!first || lineNumber === undefined) return inFile;
  const line = Number(lineNumber) - 1;
  if (line < 0 || line >= first.declaration.file.lineStarts.length) return new Map();

  const covers = (place: Declaration): boolean =>
    isInFile(place) &&
    place.file.lineOf(place.span.start) <= line &&
    line <= place.file.lineOf(place.span.end);
  const candidates = [...inFile.keys()];
  const methods = pickWith(candidates, (test) =>
    test.declaration !== test.testClass.declaration && covers(test.declaration) ? test : undefined,
  );
  if (methods.size > 0) return methods;
  const classes = pickWith(candidates, (test) =>
    classChain(test.testClass).find((each) => covers(each.declaration)),
  );
  const innermost = [...classes.values()].reduce(
    (start, each) => Math.max(start, each.declaration.span.start),
    -1,
  );
  if (innermost < 0) return inFile;
  return new Map([...classes].filter(([, item]) => item.declaration.span.start === innermost));
}

function malformed(selector: string, problem: string): never {
  throw new TestRequestError(`Malformed selector \`${selector}\`: ${problem}`);
}
