import { capitalize, constantCase, wordsOf } from "../../edit/names.ts";

const ANTONYMS: readonly (readonly [string, string])[] = [
  ["enabled", "disabled"],
  ["valid", "invalid"],
  ["visible", "hidden"],
  ["present", "absent"],
  ["found", "missing"],
  ["open", "closed"],
  ["active", "inactive"],
  ["allowed", "forbidden"],
  ["success", "failure"],
  ["succeeded", "failed"],
  ["ok", "failed"],
  ["same", "different"],
  ["even", "odd"],
  ["dirty", "clean"],
  ["include", "exclude"],
  ["included", "excluded"],
  ["inside", "outside"],
  ["known", "unknown"],
  ["changed", "unchanged"],
  ["has", "lacks"],
  ["can", "cannot"],
];

/** `notReady` for `ready` and back, `isInvalid` for `isValid`, `lacksName` for `hasName`. */
export function oppositeName(name: string): string {
  const [first, ...others] = oppositeWords(wordsOf(name));
  const opposite = first + others.map(capitalize).join("");
  return /^[A-Z][A-Z\d_]+$/.test(name) ? constantCase(opposite) : opposite;
}

function oppositeWords(words: readonly string[]): readonly string[] {
  const negation = words.findIndex((word) => word === "not" || word === "no" || word === "non");
  if (negation >= 0 && words.length > 1) return words.toSpliced(negation, 1);
  const index = /^(?:has|lacks|can|cannot|include|exclude)$/.test(words[0]) ? 0 : words.length - 1;
  const pair = ANTONYMS.find((each) => each.includes(words[index]));
  if (pair) return words.with(index, pair[0] === words[index] ? pair[1] : pair[0]);
  const hasVerb = words.length > 1 && /^(?:is|was|are|should|must|will|does|did)$/.test(words[0]);
  return words.toSpliced(Number(hasVerb), 0, "not");
}
