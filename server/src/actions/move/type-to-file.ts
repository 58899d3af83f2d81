import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { enclosingClasses } from "../../edit/checks/bindings.ts";
import { extentOf } from "../../edit/extent.ts";
import type { Model } from "../../model/model.ts";

import { fileNameOf, siblingUri } from "../../project/uri.ts";
import { annotationsOf, hasModifier } from "../../syntax/nodes.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest } from "../action.ts";
import { ImportChanges } from "../rename/imports.ts";
import { isInner } from "./enclosing-instance.ts";
import { InnerClass } from "./inner-class.ts";
import { followInJavadoc } from "./javadoc.ts";
import { verifyNamesakesInPackage } from "./namesakes.ts";
import { selectedDeclaration, syntaxErrorIn } from "./selection.ts";
import { allReferencesTo, followBinaryNames, followClass } from "./references.ts";
import { Relocation } from "./relocation.ts";
import { addPermits } from "./sealed.ts";
import { usesIn, usesToName } from "./uses.ts";
import { visibilityOf, Widening } from "./visibility.ts";

export const moveTypeToFile: Action = {
  id: "move-type-to-file",
  kind: "refactor.move.file",
  description:
    "Moves a nested type, or a second top-level type, to a file of its own in the same package, with the " +
    "style and header of the file that it leaves. An inner class that uses its enclosing instance gets it " +
    "as a constructor argument.",
  example: {
    before: `
      //// Cart.java
      class Cart {
          private int discount;

          private class «»Line {
              int total(int price) {
                  return price - discount;
              }
          }

          int total() {
              return new Line().total(10);
          }
      }`,
    after: `
      //// Cart.java
      class Cart {
          int discount;

          int total() {
              return new Line(this).total(10);
          }
      }
      //// Line.java
      class Line {
          private final Cart cart;

          Line(Cart cart) {
              this.cart = cart;
          }

          int total(int price) {
              return price - cart.discount;
          }
      }`,
  },

  offer(context) {
    const { file, model } = context;
    const declaration = selectedDeclaration(context);
    if (declaration?.kind !== "ClassDeclaration" || !model.classOf(declaration).canonicalName)
      return undefined;
    const fileName = `${declaration.name.text}.java`;
    const isTopLevel = declaration.parent === file.unit;
    if (isTopLevel && (file.unit.types.length === 1 || fileNameOf(file.uri) === fileName)) return undefined;
    const heading = { title: `Move '${declaration.name.text}' to a new file`, target: declaration };
    const refusal = whyNotMove(model, declaration);
    if (refusal) return { ...heading, refusal };
    const isNestedTest = annotationsOf(declaration).some(({ type }) => type.name.text === "Nested");
    return {
      ...heading,
      risk: isNestedTest ? "A `@Nested` test class runs only within its enclosing class" : undefined,
      searchesProject: true,
      fileOperations: ["create"],
      edit: (change, request) => move(context, declaration, change, request),
    };
  },
};

function whyNotMove(model: Model, declaration: ClassDeclaration): string | undefined {
  const file = fileOf(declaration);
  const symbol = model.classOf(declaration);
  if (!file.uri.startsWith("file:")) return "Save the file first";
  const name = [file.packageName, symbol.name].filter(Boolean).join(".");
  const namesake = model.platformAt(declaration).findClass(name);
  return namesake && namesake !== symbol ? `\`${name}\` exists already` : syntaxErrorIn(declaration);
}

async function move(
  context: ActionContext,
  declaration: ClassDeclaration,
  change: ChangeBuilder,
  { checkpoint }: EditRequest,
): Promise<void> {
  const { file, model } = context;
  const { packageName } = file;
  const symbol = model.classOf(declaration);
  const outer = symbol.enclosingClass;
  const uri = siblingUri(file.uri, `${symbol.name}.java`);
  change.createFile(uri, { origin: file, packageName, content: extentOf(declaration) });
  change.remove(declaration, { withComments: true });

  const relocation = new Relocation(model, new Map([[declaration, { kind: "package", name: packageName }]]));
  const widening = new Widening(change, relocation);
  addPermits(change, relocation, widening, file);
  if (!outer) return widening.apply(checkpoint);

  const inner = isInner(symbol) ? new InnerClass(change, declaration, outer, context.style) : undefined;
  const { names, docNames } = await allReferencesTo(change, symbol, checkpoint);
  // What other packages could reach, be it as subclasses, stays within their reach.
  const isExposed = [symbol, ...enclosingClasses(model, declaration)].every((each) =>
    ["public", "protected"].includes(visibilityOf(each)),
  );
  widening.set(symbol, isExposed || hasModifier(declaration, "public") ? "public" : "package");
  const imports = new ImportChanges();
  widening.allow([
    ...followClass(change, relocation, symbol, names, imports),
    ...usesIn(relocation, file.unit),
  ]);
  imports.applyTo(change);
  await followBinaryNames(change, relocation, symbol, checkpoint);
  if (inner?.needsInstance) widening.allow(usesToName(relocation, outer, declaration));
  inner?.detach(names, widening.visibilityOf(symbol) === "public" ? "public " : "");
  change.setModifiers(declaration, { remove: ["static"] });
  followInJavadoc(change, relocation, docNames, [extentOf(declaration)]);
  await widening.apply(checkpoint);
  await verifyNamesakesInPackage(change, symbol.name, packageName, file.uri, checkpoint);
}
