// Puts javac's questions to the model.
import type { Model } from "../../server/src/model/model.ts";
import { isExpression, isInvocation, isSimpleName } from "../../server/src/syntax/nodes.ts";
import type { SourceFile } from "../../server/src/syntax/source-file.ts";
import type * as tree from "../../server/src/syntax/tree.ts";
import { walk } from "../../server/src/syntax/walk.ts";
import type { Site } from "./answers.ts";
import { printDeclaration, printType, UnknownAnswer } from "./canonical.ts";

export interface Miss {
  readonly file: SourceFile;
  readonly site: Site;
  /** Our answer, or the reason why it is unknown. */
  readonly ours: string;
}

export class Tally {
  agreeing = 0;
  readonly unknown: Miss[] = [];
  readonly wrong: Miss[] = [];

  get total(): number {
    return this.agreeing + this.unknown.length + this.wrong.length;
  }
}

export class Comparison {
  readonly declarations = new Tally();
  readonly types = new Tally();
  /** The sites for which javac itself has no answer. */
  readonly unanswered: Miss[] = [];

  add(model: Model, file: SourceFile, sites: readonly Site[]): void {
    const nodes = indexNodes(file);
    for (const site of sites) {
      if (site.answer) this.#compare(model, file, site, nodes.get(keyOf(site)));
      else this.unanswered.push({ file, site, ours: "" });
    }
  }

  #compare(model: Model, file: SourceFile, site: Site, node: tree.Node | undefined): void {
    const tally = site.question === "type" ? this.types : this.declarations;
    try {
      const ours = node ? answerOf(model, site, node) : "no node in our tree";
      if (ours === site.answer) tally.agreeing++;
      else tally.wrong.push({ file, site, ours });
    } catch (error) {
      if (error instanceof UnknownAnswer) tally.unknown.push({ file, site, ours: error.message });
      else tally.wrong.push({ file, site, ours: `threw ${summaryOf(error)}` });
    }
  }
}

function answerOf(model: Model, { question }: Site, node: tree.Node): string {
  if (question === "type") return printType(model.typeOf(node as tree.Expression));
  if (question !== "call") return printDeclaration(model.symbolOf(node));
  const call = model.resolveCall(node as tree.Invocation);
  return printDeclaration(call.kind === "call" ? call.method : call);
}

/** A type belongs to a whole span. For the rest the end will do, and javac's starts are not always ours. */
function keyOf({ question, start, end }: Omit<Site, "answer">): string {
  return question === "type" ? `type ${start} ${end}` : `${question} ${end}`;
}

function indexNodes(file: SourceFile): Map<string, tree.Node> {
  const nodes = new Map<string, tree.Node>();
  const put = (question: Site["question"], { start, end }: tree.Span, node: tree.Node): void => {
    nodes.set(keyOf({ question, start, end }), node);
  };
  walk(file.unit, (node) => {
    if (isExpression(node)) put("type", node, node);
    if (isSimpleName(node)) put("name", node, node);
    if (node.kind === "ConstructorInvocation") put("call", node.parentheses, node);
    else if (isInvocation(node)) put("call", node, node);
    if ((node.kind === "BreakStatement" || node.kind === "ContinueStatement") && node.label) {
      put("label", node, node.label);
    }
  });
  return nodes;
}

function summaryOf(error: unknown): string {
  const lines = (error instanceof Error ? (error.stack ?? error.message) : String(error)).split("\n");
  return lines.slice(0, 3).join(" ").replaceAll(/\s+/g, " ");
}
