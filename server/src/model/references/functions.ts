// The lambdas and method references that implement an interface's method. They need not name either.
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { functionalMethodOf } from "../types/function-type.ts";
import { allSubclassesOf } from "./hierarchy.ts";
import { wordSpansIn } from "./occurrences.ts";
import { type Checkpoint, type Doubt, doubtAt, forEachFile } from "./references.ts";

export interface Implementations {
  readonly functions: readonly (tree.Lambda | tree.MethodReference)[];
  readonly doubts: readonly Doubt[];
}

/** `methods` is an override family. */
export async function findImplementingFunctions(
  model: Model,
  methods: readonly MethodSymbol[],
  checkpoint?: Checkpoint,
): Promise<Implementations> {
  const interfaces = await functionalInterfacesOf(model, methods, checkpoint);
  const arity = methods[0].parameterTypes.length;
  const functions: (tree.Lambda | tree.MethodReference)[] = [];
  const doubts: Doubt[] = [];
  const uris = interfaces.flatMap((symbol) => filesThatSee(model, symbol));
  await forEachFile(model, uris, checkpoint, (file) => {
    const isInReach = interfaces.some(
      ({ modifiers, packageName }) =>
        modifiers.has("public") || modifiers.has("protected") || file.text.includes(packageName),
    );
    if (!isInReach || !/->|::/.test(file.text)) return;
    const namesInterface = interfaces.some(({ name }) => wordSpansIn(file, name).length > 0);
    const problem = namesInterface ? file.problemsIn().at(0) : undefined;
    if (problem) doubts.push(doubtAt(file, problem.start, "The syntax error", "may hide a lambda"));
    for (const node of findAll(file.unit, "Lambda", "MethodReference")) {
      if (node.kind === "Lambda" && node.parameters.length !== arity) continue;
      const type = model.functionTypeOf(node);
      if (type.kind !== "unknown") {
        if (methods.includes(type.method)) functions.push(node);
      } else if (namesInterface) {
        const subject = node.kind === "Lambda" ? "The lambda" : "The method reference";
        doubts.push(
          doubtAt(file, node.start, subject, `might implement \`${methods[0].name}\`: ${type.reason}`),
        );
      }
    }
  });
  return { functions, doubts };
}

async function functionalInterfacesOf(
  model: Model,
  methods: readonly MethodSymbol[],
  checkpoint?: Checkpoint,
): Promise<ClassSymbol[]> {
  const candidates: ClassSymbol[] = [];
  for (const { owner, modifiers } of methods) {
    if (owner.classKind === "interface" && modifiers.has("abstract"))
      candidates.push(owner, ...(await allSubclassesOf(model, owner, checkpoint)));
  }
  return candidates.filter((each) => methods.some((method) => method === functionalMethodOf(each)));
}

function filesThatSee(
  { snapshot }: Model,
  { declaration, modifiers, nesting }: ClassSymbol,
): readonly string[] {
  if (!declaration) return [];
  const { uri } = fileOf(declaration);
  if (modifiers.has("private") || nesting === "local") return [uri];
  const own = snapshot.sourceSetOf(uri);
  const viewers = snapshot.sourceSets().filter((each) => snapshot.sees(each, own));
  return [uri, ...[own, ...viewers].flatMap((each) => snapshot.filesOf(each))];
}
