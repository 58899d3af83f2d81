// A method's declaration in the interface, with the Javadoc that moves there.
import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import {
  code,
  type Content,
  copy,
  type FileSpan,
  join,
  range,
  spanOf,
  type Substitution,
} from "../../../edit/code.ts";
import { extentOf } from "../../../edit/extent.ts";
import type { Model } from "../../../model/model.ts";
import {
  type DocName,
  docNamesOf,
  docReferencesIn,
  isDocComment,
} from "../../../model/references/javadoc.ts";
import type { ClassSymbol, MethodSymbol } from "../../../model/symbols/symbol.ts";
import { annotationsOf } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { NewInterface } from "./members.ts";

/** Annotations that speak to callers. Others, such as `@Transactional`, belong to the implementation. */
const CONTRACT =
  /^(?:Deprecated|Nullable|NonNull|Nonnull|NotNull|CheckForNull|CheckReturnValue|CanIgnoreReturnValue)$/;

function isContract(modifier: tree.Modifier | tree.Annotation): boolean {
  return modifier.kind === "Annotation" && CONTRACT.test(modifier.type.name.text);
}

export function abstractMethodFor(
  change: ChangeBuilder,
  extracted: NewInterface,
  method: MethodSymbol,
): Content {
  const { declaration } = method;
  if (!declaration) {
    const parameters = method.parameterTypes.map(
      (type, index) => code`${type} ${method.parameterNames?.[index] ?? "value"}`,
    );
    return code`${method.returnType} ${method.name}(${join(parameters)});`;
  }
  const javadoc = javadocOf(declaration);
  if (javadoc) change.replace(javadoc, "");
  return [
    javadoc && copy(javadoc, linksFromInterface(change.model, extracted, javadoc)),
    ...annotationsOf(declaration).filter(isContract),
    code`${signatureOf(declaration)};`,
  ];
}

/** From the type parameters to the `throws` clause, as it is wrapped. */
function signatureOf(declaration: tree.MethodDeclaration): Content {
  const file = fileOf(declaration);
  const { modifiers, typeParameters, resultType, name, parameters, body } = declaration;
  const first = (typeParameters.length > 0 ? file.tokenBefore(typeParameters[0].start) : resultType) ?? name;
  const last = file.tokenBefore(body?.start ?? declaration.end - 1) ?? name;
  const dropped = [
    ...modifiers.filter(({ start }) => start > first.start),
    ...parameters.flatMap((each) => each.modifiers),
  ]
    .filter((modifier) => !isContract(modifier))
    .map((modifier): Substitution => [
      { ...spanOf(modifier), end: file.tokenAfter(modifier.end)?.start ?? modifier.end },
      "",
    ]);
  // As new text, the name declares a method of its own and not the class's once more.
  return copy({ file, start: first.start, end: last.end }, [[spanOf(name), name.text], ...dropped]);
}

/** One that builds on an inherited comment stays with the class. */
function javadocOf(declaration: tree.MethodDeclaration): FileSpan | undefined {
  const file = fileOf(declaration);
  const comments = file
    .commentsIn({ start: extentOf(declaration).start, end: declaration.start })
    .filter(isDocComment);
  if (comments.length === 0) return undefined;
  const span = range({ file, ...comments[0] }, { file, ...comments[comments.length - 1] });
  return /@inheritDoc|@implNote|@implSpec/.test(file.textOf(span)) ? undefined : span;
}

/** The interface has neither the class's imports nor its other members, so links to those are qualified. */
function linksFromInterface(
  model: Model,
  { source, methods }: NewInterface,
  javadoc: FileSpan,
): Substitution[] {
  const { file } = javadoc;
  const nameFromInterface = ({ canonicalName, packageName, name }: ClassSymbol): string => {
    const isInScope =
      packageName !== "" && (packageName === source.packageName || packageName === "java.lang");
    return canonicalName?.slice(isInScope ? packageName.length + 1 : 0) ?? name;
  };
  const isImported = (symbol: ClassSymbol): boolean =>
    methods.some((method) =>
      [...method.parameterTypes, method.returnType, ...method.thrownTypes].some(
        (type) => type.kind === "classType" && type.symbol === symbol,
      ),
    );
  const qualify = ({ symbol, reference, isLeading, start, end, text }: DocName): Substitution[] => {
    if (symbol?.kind === "class" && isLeading && !isImported(symbol))
      return [[{ file, start, end }, nameFromInterface(symbol)]];
    if (symbol?.kind !== "field" && symbol?.kind !== "method") return [];
    if (reference.type.length > 0 || !symbol.owner || methods.some((method) => method === symbol)) return [];
    return [[{ file, start: reference.start, end }, `${nameFromInterface(symbol.owner)}#${text}`]];
  };
  return docReferencesIn(file, javadoc).flatMap((reference) => docNamesOf(model, reference).flatMap(qualify));
}
