// Where a class's constructors are called, which is not always where its name stands (JLS 8.8.7, 8.8.9).
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { directSubclassesOf } from "./hierarchy.ts";
import { type Checkpoint, findReferences, type References } from "./references.ts";

export interface Constructions extends Omit<References, "names"> {
  /** Creations, enum constants, `this(...)`, `super(...)` and `A::new`, whichever constructor they choose. */
  readonly uses: readonly (tree.Invocation | tree.MethodReference)[];
  /** The constructors of subclasses that call `super()` without saying so, default ones included. */
  readonly implicitCallers: readonly MethodSymbol[];
}

export async function findConstructions(
  model: Model,
  symbol: ClassSymbol,
  checkpoint?: Checkpoint,
): Promise<Constructions> {
  const { names, docNames, doubts } = await findReferences(
    model,
    [symbol, ...symbol.constructors],
    checkpoint,
  );
  const heirs = directSubclassesOf(model, symbol).flatMap(({ constructors }) => constructors);
  const invocationsIn = (constructors: readonly MethodSymbol[], keyword: string): tree.Invocation[] =>
    constructors
      .flatMap((each) => explicitInvocationOf(each) ?? [])
      .filter((each) => each.keyword === keyword);
  return {
    docNames,
    doubts,
    uses: [
      ...names.flatMap((name) => creationNamedBy(name) ?? []),
      ...(symbol.declaration?.kind === "ClassDeclaration" ? symbol.declaration.body.constants : []),
      ...invocationsIn(symbol.constructors, "this"),
      ...invocationsIn(heirs, "super"),
    ],
    implicitCallers: heirs.filter(
      (each) => each.owner.nesting !== "anonymous" && !explicitInvocationOf(each),
    ),
  };
}

function explicitInvocationOf({ declaration }: MethodSymbol): tree.ConstructorInvocation | undefined {
  return declaration?.body?.statements.find((statement) => statement.kind === "ConstructorInvocation");
}

function creationNamedBy(name: tree.SimpleName): tree.Invocation | tree.MethodReference | undefined {
  const type = name.kind === "Name" ? name : name.parent;
  const user = type?.parent;
  if (user?.kind === "MethodReference")
    return user.name.text === "new" && user.target === type ? user : undefined;
  return user?.kind === "ClassInstanceCreation" && user.type === type ? user : undefined;
}
