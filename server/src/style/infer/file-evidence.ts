// What a file says of its own style, in three degrees of certainty. Everything is worked out on first use.
import type { BracePlacement } from "@dovetail/shared/style-options";
import { attached, once } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { type LayerOptions, lazyOptions } from "../layer.ts";
import * as braces from "./braces.ts";
import { inferFileHeader } from "./file-header.ts";
import * as habits from "./habits.ts";
import { inferImportOrder, inferStarThreshold } from "./imports.ts";
import { inferIndentation, inferTabWidth } from "./indentation.ts";
import * as spacing from "./spacing.ts";
import { Survey } from "./survey.ts";
import * as wrapping from "./wrapping.ts";

export interface FileEvidence {
  /** What the file shows outright. It outranks config files. */
  readonly shown: LayerOptions;
  /** What the file suggests. A config file knows better. */
  readonly suggested: LayerOptions;
  /** What it hints at, for when the files beside it say nothing either. */
  readonly guessed: LayerOptions;
}

type Inferences = { readonly [Key in keyof LayerOptions]?: () => LayerOptions[Key] };

const wholeFiles = attached<SourceFile, FileEvidence>();

export function evidenceOf(file: SourceFile, near?: number): FileEvidence {
  if (near !== undefined) return gather(new Survey(file, near));
  let evidence = wholeFiles.get(file);
  if (!evidence) wholeFiles.set(file, (evidence = gather(new Survey(file, undefined))));
  return evidence;
}

function gather(survey: Survey): FileEvidence {
  const { file } = survey;
  const imports = once(() => inferImportOrder(file));
  const shown = lazily({ ...shownBy(survey), acceptsImportOrder: () => imports().accepts });

  // One kind of brace at the end of a line speaks for the kinds within it. On a line of its own it does
  // not: many put only the braces of types and methods there.
  const outerBrace = (): BracePlacement | undefined => shown.methodBrace ?? shown.typeBrace;
  const anyBrace = (): BracePlacement | undefined => shown.blockBrace ?? outerBrace();
  const ifEndOfLine = (brace: BracePlacement | undefined): BracePlacement | undefined =>
    brace === "endOfLine" ? brace : undefined;
  const breaksBeforeKeyword = (brace: BracePlacement | undefined): true | undefined =>
    (brace !== undefined && brace !== "endOfLine") || undefined;

  const suggested = lazily({
    tabWidth: () => (shown.insertSpaces ? shown.indentSize : undefined),
    typeBrace: () => shown.methodBrace,
    methodBrace: () => ifEndOfLine(shown.typeBrace),
    blockBrace: () => ifEndOfLine(outerBrace()),
    expressionBrace: () => ifEndOfLine(anyBrace()),
    elseOnNewLine: () => shown.catchOnNewLine ?? breaksBeforeKeyword(shown.blockBrace),
    catchOnNewLine: () => shown.elseOnNewLine ?? breaksBeforeKeyword(shown.blockBrace),
    lineWidth: () => wrapping.inferLineWidth(file, shown.tabWidth),
    importOrder: () => (imports().isClear ? imports().order : undefined),
    starThreshold: () => inferStarThreshold(file, false),
    staticStarThreshold: () => inferStarThreshold(file, true),
  });
  const guessed = lazily({
    methodBrace: anyBrace,
    blockBrace: anyBrace,
    expressionBrace: anyBrace,
    elseOnNewLine: () => breaksBeforeKeyword(anyBrace()),
    catchOnNewLine: () => breaksBeforeKeyword(anyBrace()),
    importOrder: () => imports().order,
  });
  return { shown, suggested, guessed };
}

function shownBy(survey: Survey): Inferences {
  const { file } = survey;
  const indentation = once(() => inferIndentation(survey));
  const tabWidth = once(() => {
    const found = indentation();
    return found && inferTabWidth(survey, found);
  });
  const continuation = once(() => wrapping.inferContinuation(survey, indentation()));
  return {
    insertSpaces: () => indentation()?.insertSpaces,
    indentSize: () => indentation()?.indentSize ?? tabWidth(),
    tabWidth,
    continuationIndent: () => continuation().continuationIndent,
    continuationLevels: () => continuation().continuationLevels,
    typeBrace: () => braces.inferBrace(survey, "typeBrace"),
    methodBrace: () => braces.inferBrace(survey, "methodBrace"),
    blockBrace: () => braces.inferBrace(survey, "blockBrace"),
    expressionBrace: () => braces.inferBrace(survey, "expressionBrace"),
    elseOnNewLine: () => braces.inferElseOnNewLine(survey),
    catchOnNewLine: () => braces.inferCatchOnNewLine(survey),
    indentCase: () => braces.inferIndentCase(survey),
    alwaysBraces: () => braces.inferAlwaysBraces(survey),
    spaceAfterKeyword: () => spacing.inferSpaceAfterKeyword(survey),
    spaceAfterCast: () => spacing.inferSpaceAfterCast(survey),
    wrapBeforeOperator: () => wrapping.inferWrapBeforeOperator(survey),
    lineEnd: () => spacing.inferLineEnd(survey),
    finalNewline: () => (file.text.trim() === "" ? undefined : /[\r\n]/.test(file.text.slice(-1))),
    blankLinesBetweenMethods: () => spacing.inferBlankLinesBetweenMethods(survey),
    blankLinesBetweenFields: () => spacing.inferBlankLinesBetweenFields(survey),
    finalLocals: () => habits.inferFinalLocals(survey),
    finalParameters: () => habits.inferFinalParameters(survey),
    varLocals: () => habits.inferVarLocals(survey),
    qualifyFields: () => habits.inferQualifyFields(survey),
    fieldPrefix: () => habits.inferFieldPrefix(survey, false),
    staticFieldPrefix: () => habits.inferFieldPrefix(survey, true),
    fileHeader: () => inferFileHeader(file),
  };
}

function lazily(inferences: Inferences): LayerOptions {
  return lazyOptions((key) => inferences[key]?.());
}
