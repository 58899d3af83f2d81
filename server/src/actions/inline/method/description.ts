// The plain comment above a method, which has to go somewhere when the method is removed.
import { extentOf } from "../../../edit/extent.ts";
import { isDocComment } from "../../../model/references/javadoc.ts";
import { opensLine } from "../../../syntax/lines.ts";
import { statementPlaceOf } from "../../../edit/statements.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Edits } from "./edits.ts";

/** `// ---- Helpers ----` heads a section of the class. */
const RULER = /([-=#~_])\1{2}|[/*]{4}/;

/** Puts it above the statement of the method's only call. Otherwise it stays where the method was. */
export function carryDescription(
  edits: Edits,
  method: tree.MethodDeclaration,
  call: tree.MethodInvocation,
): void {
  const { file, start } = extentOf(method);
  const comments = file.commentsIn({ start, end: method.start });
  const last = comments.at(-1);
  if (!last || comments.some((each) => isDocComment(each) || RULER.test(each.text))) return;
  // With no code of its own below it, it would seem to speak of the next statement.
  if (method.body?.statements.length === 0) return;
  const place = statementPlaceOf(call);
  if (place?.parent?.kind !== "Block" || !opensLine(fileOf(place).text, place.start)) return;
  if (place.kind !== "ConstructorInvocation") edits.insertBefore(place, { file, start, end: last.end });
}
