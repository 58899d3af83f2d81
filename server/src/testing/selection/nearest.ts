// What the user may have meant by a selector that matches nothing.
import { distance } from "fastest-levenshtein";
import { classChain, simpleName, type TestMethod } from "../test-method.ts";

/** A name to suggest, and the ways in which it may be typed. */
type Candidates = Map<string, readonly string[]>;

const SUGGESTIONS = 3;

export function nearestSelectors(selector: string, tests: readonly TestMethod[]): string[] {
  const isMember = /[#(]/.test(selector);
  const candidates: Candidates = new Map();
  for (const { fullName, name, testClass } of tests) {
    const member = fullName.slice(testClass.name.length);
    const owners = ["", testClass.name, simpleName(testClass.name)];
    const withOwners = owners.flatMap((owner) => [owner + member, `${owner}#${name}`]);
    candidates.set(fullName, isMember ? withOwners : [name]);
    if (isMember) continue;
    for (const each of classChain(testClass)) candidates.set(each.name, [each.name, simpleName(each.name)]);
    if (testClass.packageName) candidates.set(testClass.packageName, [testClass.packageName]);
  }
  const fileName = /([^/\\]+)\.java(:\d+)*$/.exec(selector)?.[1];
  return nearest(fileName ?? selector.replace(/[*?/^\\]/g, ""), candidates);
}

export function nearestWords(text: string, words: Iterable<string>): string[] {
  return nearest(text, new Map([...words].map((word) => [word, [word]])));
}

function nearest(text: string, candidates: Candidates): string[] {
  const typed = text.toLowerCase();
  const cost = (spelling: string): number => {
    const edits = distance(typed, spelling.toLowerCase());
    // A name that was typed in part is nearer than its missing letters say.
    return spelling.toLowerCase().includes(typed) ? Math.min(edits, 1.5) : edits;
  };
  return [...candidates]
    .map(([name, spellings]) => ({ name, cost: Math.min(...spellings.map(cost)) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, SUGGESTIONS)
    .map((each) => each.name);
}
