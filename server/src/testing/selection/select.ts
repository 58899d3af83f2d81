// From a query to the tests that it means. Selectors and items add up; tags and annotations narrow them.
import type { TestQuery } from "@dovetail/shared/tests";
import {
  classChain,
  idOf,
  itemId,
  simpleName,
  type TestMethod,
  TestRequestError,
  topLevelClass,
} from "../test-method.ts";
import { parseAnnotationFilter } from "./annotation-filter.ts";
import { nearestSelectors, nearestWords } from "./nearest.ts";
import { matchSelector, type Picks, pickWith } from "./selector.ts";
import { parseTagExpression } from "./tag-expression.ts";

/** A well-formed query that matches no test. */
export class NoMatchError extends TestRequestError {}

/** In the order of `tests`. Throws where a part of the query matches nothing. */
export function selectTests(tests: readonly TestMethod[], query: TestQuery, folder: string): Picks {
  const { selectors = [], items = [], excludedItems = [], invocations = [] } = query;
  const bySelector = (selector: string): Picks => {
    const picks = matchSelector(selector, tests, folder);
    return picks.size > 0 ? picks : noMatch(`\`${selector}\``, nearestSelectors(selector, tests));
  };
  const ids = [...items, ...invocations.map((each) => each.item)];
  const included = selectors.filter((each) => !each.startsWith("!")).map(bySelector);
  if (ids.length > 0) included.push(matchItems(tests, ids));
  if (included.length === 0) included.push(pickWith(tests, topLevelClass));
  const excluded = selectors.filter((each) => each.startsWith("!")).map((each) => bySelector(each.slice(1)));
  excluded.push(matchItems(tests, excludedItems));
  const filters = [tagFilter(tests, query.tags ?? []), annotationFilter(tests, query.annotations ?? [])];

  const picks = pickWith(tests, (test) => {
    if (excluded.some((each) => each.has(test)) || !filters.every((holds) => holds(test))) return undefined;
    return included.find((each) => each.has(test))?.get(test);
  });
  if (picks.size === 0 && (tests.length > 0 || ids.length > 0))
    throw new NoMatchError("No test is left in the selection.");
  return picks;
}

/** The values of `testItem`, as vscode-java-test spells them: a JUnit 4 method has no parentheses. */
export function itemNamesOf(picks: Picks): string[] {
  const names = [...new Set(picks.values())].map((item) => {
    if (!("framework" in item)) return item.name;
    const isBare = item.framework === "junit3" || item.framework === "junit4";
    return isBare ? `${item.testClass.name}#${item.name}` : item.fullName;
  });
  return [...new Set(names)];
}

function matchItems(tests: readonly TestMethod[], items: readonly string[]): Picks {
  const ids = new Set(items);
  return pickWith(items.length > 0 ? tests : [], (test) => {
    const { project, packageName } = test.testClass;
    if (ids.has(project) || ids.has(itemId(project, packageName))) return topLevelClass(test);
    const picked = classChain(test.testClass).findLast((each) => ids.has(itemId(project, each.name)));
    return picked ?? (ids.has(idOf(test)) ? test : undefined);
  });
}

type Filter = (test: TestMethod) => boolean;

function tagFilter(tests: readonly TestMethod[], expressions: readonly string[]): Filter {
  const parse = (text: string): Filter => {
    const holds = parseTagExpression(text);
    return (test) => holds(test.tags);
  };
  return combine(tests, expressions, parse, (text) =>
    noMatch(
      `the tag expression \`${text}\``,
      nearestWords(
        text,
        tests.flatMap((test) => test.tags),
      ),
    ),
  );
}

function annotationFilter(tests: readonly TestMethod[], filters: readonly string[]): Filter {
  const parse = (text: string): Filter => {
    const holds = parseAnnotationFilter(text);
    return (test) => holds(test.annotations);
  };
  return combine(tests, filters, parse, (text) => {
    const names = tests.flatMap((test) => test.annotations.map((each) => simpleName(each.names[0])));
    return noMatch(`the annotation \`${text}\``, nearestWords(text.replace(/\(.*/s, ""), names));
  });
}

/** Filters add up, but those that start with `!` must all hold. */
function combine(
  tests: readonly TestMethod[],
  texts: readonly string[],
  parse: (text: string) => Filter,
  fail: (text: string) => never,
): Filter {
  const any: Filter[] = [];
  const all: Filter[] = [];
  for (const text of texts) {
    const filter = parse(text);
    if (!tests.some(filter)) fail(text);
    (text.trimStart().startsWith("!") ? all : any).push(filter);
  }
  return (test) =>
    all.every((holds) => holds(test)) && (any.length === 0 || any.some((holds) => holds(test)));
}

function noMatch(what: string, nearest: readonly string[]): never {
  const advice = nearest.length > 0 ? ` Nearest:\n${nearest.map((name) => `  ${name}`).join("\n")}` : "";
  throw new NoMatchError(`No test matches ${what}.${advice}`);
}
