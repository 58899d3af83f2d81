// Making many imports of one package or class into one on demand.
import type { Model } from "../../model/model.ts";
import { findField, findMemberClass, findMethods } from "../../model/symbols/members.ts";
import type { ClassSymbol } from "../../model/symbols/symbol.ts";
import type { ImportName } from "../../style/import-order.ts";
import type { Style } from "../../style/style.ts";
import { memoized } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Uses } from "./uses.ts";

function containerOf({ name }: ImportName): string {
  return name.slice(0, name.lastIndexOf("."));
}

function simpleNameOf({ name }: ImportName): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** Where the threshold is reached. A single import stays if its name could then mean something else. */
export function withStars(
  model: Model,
  file: SourceFile,
  imports: readonly ImportName[],
  uses: Uses,
  style: Style,
): ImportName[] {
  const platform = model.platformAt(file.unit);
  const classNamed = (name: string): ClassSymbol | undefined => {
    const outer =
      name.includes(".") && !platform.findClass(name) ? classNamed(name.replace(/\.[^.]*$/, "")) : undefined;
    return outer ? findMemberClass(outer, name.replace(/.*\./, "")) : platform.findClass(name);
  };
  const provides = (source: ImportName, name: string): boolean => {
    const owner = source.isStatic ? classNamed(containerOf(source)) : undefined;
    const member = owner && (findField(owner, name) ?? findMethods(owner, name).at(0));
    return (member ?? classNamed([containerOf(source), name].filter(Boolean).join("."))) !== undefined;
  };
  const groups = new Map<string, ImportName[]>();
  for (const each of imports)
    if (simpleNameOf(each) !== "*")
      memoized(groups, `${each.isStatic} ${containerOf(each)}`, () => []).push(each);
  let result = [...imports];
  for (const group of groups.values()) {
    const { isStatic } = group[0];
    const star = { name: `${containerOf(group[0])}.*`, isStatic };
    if (group.length < (isStatic ? style.staticStarThreshold : style.starThreshold)) continue;
    if (!group.every((each) => provides(star, simpleNameOf(each)))) continue;
    const implied = [file.packageName, "java.lang"].map((each) => ({ name: `${each}.*`, isStatic: false }));
    const isStar = (each: ImportName): boolean => each.name === star.name && each.isStatic === isStatic;
    const others = [...implied, ...result.filter((each) => simpleNameOf(each) === "*" && !isStar(each))];
    const isContested = (name: string): boolean => others.some((other) => provides(other, name));
    const singles = new Set(result.map(simpleNameOf));
    const captures = [...uses.keys()].some(
      (name) => !singles.has(name) && provides(star, name) && isContested(name),
    );
    const isShared = (each: ImportName): boolean =>
      result.some((other) => other !== each && simpleNameOf(other) === simpleNameOf(each));
    const absorbed = group.filter((each) => !isContested(simpleNameOf(each)) && !isShared(each));
    if (captures || absorbed.length === 0) continue;
    result = [...result.filter((each) => !absorbed.includes(each) && !isStar(each)), star];
  }
  return result;
}
