import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { block, code, type Content, styled } from "../../../edit/code.ts";
import { localTypeFor } from "../../../edit/declared-type.ts";
import { freeLocalName, namesForExpression, plural } from "../../../edit/names.ts";
import { refuse } from "../../../edit/refusal.ts";
import { effectsInContextOf } from "../../../model/effects/effects-of.ts";
import { affects } from "../../../model/effects/effects.ts";
import { quote, quoteWithLine } from "../../../model/effects/obstacle.ts";
import { contentsOf, isThis, isValue, objectOf } from "../../../model/effects/values.ts";
import type { Model } from "../../../model/model.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { asSuper } from "../../../model/types/supertypes.ts";
import { classType, isClass, type Type } from "../../../model/types/type.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Action, Offer } from "../../action.ts";
import { loopVariableName } from "./names.ts";
import { headerOf, loopAt } from "./site.ts";
import { whyChangedBy } from "./traversal.ts";

export const fromEnhancedFor: Action = {
  id: "from-enhanced-for",
  kind: "refactor.rewrite.loop.basic",
  description:
    "Turns an enhanced `for` into a loop with an index (arrays and lists) or with an iterator (any `Iterable`). " +
    "What it goes over is still evaluated once.",
  example: {
    before: `
      class Report {
          void print(String text) {
              «»for (String line : text.split(";")) {
                  System.out.println(line);
              }
          }
      }`,
    after: `
      class Report {
          void print(String text) {
              String[] lines = text.split(";");
              for (int i = 0; i < lines.length; i++) {
                  String line = lines[i];
                  System.out.println(line);
              }
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const loop = loopAt(context);
    if (loop?.kind !== "EnhancedForStatement") return undefined;
    const target = headerOf(loop);
    const type = model.typeOf(loop.iterable);
    const indexed = { title: "Convert to 'for' with an index", target };
    const iterated = { title: "Convert to 'for' with an iterator", target };
    if (type.kind === "unknown") return { ...iterated, refusal: type.reason };
    if (type.kind === "array") return { ...indexed, edit: (change) => useIndex(change, loop, true) };
    const offers: Offer[] = [];
    if (asSuper(type, "java.util.List") && !isClass(type, "java.util.LinkedList") && !isThis(loop.iterable))
      offers.push({
        ...indexed,
        risk: whyListMayChange(model, loop),
        edit: (change) => useIndex(change, loop, false),
      });
    const iterable = asSuper(type, "java.lang.Iterable");
    if (iterable)
      offers.push({ ...iterated, edit: (change) => useIterator(change, loop, iterable.typeArguments) });
    return offers;
  },
};

/** An iterator fails, or goes on over a snapshot, where an index would see the change. */
function whyListMayChange(model: Model, { iterable, body }: tree.EnhancedForStatement): string | undefined {
  const holder = objectOf(model, iterable)?.holder;
  const contents = holder ? contentsOf(model, holder, "collection") : "collection";
  const write = [...effectsInContextOf(model, [body]).writes].find(([location]) =>
    affects(location, contents),
  );
  return write && `${quoteWithLine(write[1])} may change the contents of ${quote(iterable)}`;
}

function useIndex(change: ChangeBuilder, loop: tree.EnhancedForStatement, isArray: boolean): void {
  const { model } = change;
  const { iterable, variable } = loop;
  let source: Content = iterable;
  let held: string | undefined;
  if (!isVariable(model, iterable) || whyChangedBy(model, iterable, [loop.body])) {
    const type = localTypeFor(model, iterable, loop);
    if (typeof type === "string") refuse(type);
    const fromElement = variable.name.text.length > 2 ? [plural(variable.name.text)] : [];
    held = freeLocalName(model, [...fromElement, ...namesForExpression(model, iterable)], loop);
    source = change.newName(held);
    change.insertBefore(loop, code`${type} ${source} = ${iterable};`);
  }
  const index = change.newName(loopVariableName(model, ["i", "j", "k", "index"], loop, held));
  const header = code`int ${index} = 0; ${index} < ${source}.${isArray ? "length" : "size()"}; ${index}++`;
  rewrite(change, loop, header, isArray ? code`${source}[${index}]` : code`${source}.get(${index})`);
}

function isVariable(model: Model, expression: tree.Expression): boolean {
  if (expression.kind === "Name" || expression.kind === "This") return true;
  return (
    expression.kind === "FieldAccess" &&
    (!isValue(model, expression.target) || isVariable(model, expression.target))
  );
}

function useIterator(
  change: ChangeBuilder,
  loop: tree.EnhancedForStatement,
  elements: readonly Type[],
): void {
  const { model } = change;
  const platform = model.platformAt(loop);
  const symbol =
    platform.findClass("java.util.Iterator") ?? refuse("`java.util.Iterator` is not on the classpath");
  const type = denotableType(model, classType(symbol, elements), loop);
  const name = change.newName(
    loopVariableName(model, ["it", "iterator", `${loop.variable.name.text}Iterator`], loop),
  );
  const written = styled((style) => (style.varLocals && platform.languageLevel >= 10 ? "var" : type));
  rewrite(
    change,
    loop,
    code`${written} ${name} = ${loop.iterable}.iterator(); ${name}.hasNext(); `,
    code`${name}.next()`,
  );
}

/** The variable is declared in the body, where each turn has its own, as a lambda needs. */
function rewrite(
  change: ChangeBuilder,
  loop: tree.EnhancedForStatement,
  header: Content,
  element: Content,
): void {
  const { parentheses, variable, body } = loop;
  change.replace({ file: fileOf(loop), start: parentheses.start + 1, end: parentheses.end - 1 }, header);
  const declaration = code`${variable} = ${element};`;
  if (body.kind === "EmptyStatement") change.replace(body, block(declaration));
  else if (body.kind !== "Block") change.insertBefore(body, declaration);
  else if (body.statements.length === 0) change.insertAtEnd(body, declaration);
  else change.insertBefore(body.statements[0], declaration);
}
