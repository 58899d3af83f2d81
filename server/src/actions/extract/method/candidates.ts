// Where a duplicate may start. Bodies are parsed on demand, so the text says first which places are worth it.
import type { Model } from "../../../model/model.ts";
import { wordSpansIn } from "../../../model/references/occurrences.ts";
import { contains, firstIndexWhere, overlaps } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf, findAll, nodeAt } from "../../../syntax/walk.ts";
import type { Fragment } from "./fragment.ts";

/** Each is looked for in all of the class, and so many rule out nearly everything. */
const MAX_WORDS = 12;

/** A name, literal or operator that every duplicate has as it is, with the other places that spell it. */
interface FixedWord {
  readonly span: tree.Span;
  readonly offsets: readonly number[];
}

/** The nodes of the class's own code that are of the kind of the fragment's first, outermost first. */
export function* candidatesFor(model: Model, fragment: Fragment, body: tree.ClassBody): Generator<tree.Node> {
  const [first] = fragment.nodes;
  const words = fixedWordsOf(model, fragment, body);
  const holds = ({ start, end }: tree.Span, { offsets }: FixedWord): boolean =>
    offsets[firstIndexWhere(offsets, (offset) => offset >= start)] < end;
  const rarest = words.find(({ span }) => contains(first, span));
  for (const member of [...body.constants, ...body.members]) {
    if (member.kind === "ClassDeclaration" || !words.every((word) => holds(member, word))) continue;
    yield* (rarest ? placedAlike(first, rarest, member) : findAll(member, first.kind))
      .filter((node) => node.kind === first.kind && closest(node, "ClassBody", "Annotation") === body)
      .sort((a, b) => a.start - b.start || b.end - a.end);
  }
}

/** The rarest first. */
function fixedWordsOf(model: Model, { nodes, moved }: Fragment, body: tree.ClassBody): FixedWord[] {
  const file = fileOf(body);
  const parts = nodes.flatMap((root) =>
    findAll(root, "MethodInvocation", "FieldAccess", "ClassType", "Literal", "Name", "Binary"),
  );
  const spans = parts.flatMap((part): tree.Span | [] => {
    if (part.kind === "Name") return model.symbolOf(part).kind === "local" ? [] : part;
    return part.kind === "Literal" ? part : part.kind === "Binary" ? part.operatorSpan : part.name;
  });
  const words = new Map(spans.toReversed().map((span) => [file.textOf(span), span]));
  return [...words]
    .slice(-MAX_WORDS)
    .map(([word, span]) => ({
      span,
      offsets: wordSpansIn(file, word, body).flatMap((each) => (overlaps(each, moved) ? [] : each.start)),
    }))
    .sort((a, b) => a.offsets.length - b.offsets.length);
}

/** The nodes that hold the word as many levels down as `root` does. */
function placedAlike(root: tree.Node, { span, offsets }: FixedWord, member: tree.Node): tree.Node[] {
  const holder = nodeAt(root, span);
  const levels = ancestorsOf(holder).indexOf(root) + 1;
  const from = firstIndexWhere(offsets, (offset) => offset >= member.start);
  return offsets
    .slice(
      from,
      firstIndexWhere(offsets, (offset) => offset >= member.end),
    )
    .flatMap((start) => {
      let node: tree.Node | undefined = nodeAt(member, { start, end: start + span.end - span.start });
      if (node.kind !== holder.kind) return [];
      for (let level = 0; level < levels; level++) node = node?.parent;
      return node ?? [];
    });
}
