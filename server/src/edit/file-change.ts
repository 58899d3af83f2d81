// What an action asked of one file. It becomes edits once the file's style is known.
import type { ImportName } from "../style/import-order.ts";
import type { Style } from "../style/style.ts";
import { memoized } from "../syntax/memo.ts";
import { isExpression } from "../syntax/nodes.ts";
import { standsAsStatement } from "../syntax/selection.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { ClassBody, ModifierKeyword, Node } from "../syntax/tree.ts";
import { type Content, isNode, type Source } from "./code.ts";
import { insertElements, type ListOwner } from "./lists.ts";
import { addMembers, type NewMember } from "./members.ts";
import { changeModifiers, type Declaration } from "./modifiers.ts";
import { isPrimaryText, spanReplacedWith } from "./parentheses.ts";
import { type Edit, FilePlan } from "./plan.ts";
import { removeNodes } from "./removal.ts";
import { rendered } from "./render.ts";
import { replaceStatement } from "./statements.ts";

export class FileChange {
  /** The file's name after the change. */
  uri: string;
  /** Where the first change was asked for: in a file of mixed styles, the code there decides. */
  near: number | undefined;
  readonly steps: ((plan: FilePlan) => void)[] = [];
  readonly imports: ImportName[] = [];
  readonly verified: Node[] = [];
  // These are planned together, since they share separators and places.
  readonly removals = new Map<Node, boolean>();
  readonly #members = new Map<ClassBody, NewMember[]>();
  readonly #elements = new Map<ListOwner, { index: number; content: Content }[]>();
  readonly #modifiers = new Map<Declaration, Map<ModifierKeyword, boolean>>();

  constructor(readonly file: SourceFile) {
    this.uri = file.uri;
  }

  replace(target: Source, content: Content): void {
    this.steps.push((plan) => {
      if (isNode(target) && isExpression(target)) {
        const isPrimary = target.parent?.kind === "Parenthesized" && isPrimaryText(plan.preview(content));
        plan.replace(spanReplacedWith(target, isPrimary), content, { isExpression: true });
      } else if (isNode(target) && standsAsStatement(target)) replaceStatement(plan, target, content);
      else plan.replace(target, content);
    });
  }

  addMember(body: ClassBody, member: NewMember): void {
    memoized(this.#members, body, () => []).push(member);
  }

  insertElement(owner: ListOwner, index: number, content: Content): void {
    memoized(this.#elements, owner, () => []).push({ index, content });
  }

  setModifier(declaration: Declaration, keyword: ModifierKeyword, isWanted: boolean): void {
    memoized(this.#modifiers, declaration, () => new Map()).set(keyword, isWanted);
  }

  plan(style: Style): Edit[] {
    const plan = new FilePlan(this.file, style, (content) => rendered(content, style).text);
    for (const [declaration, wanted] of this.#modifiers) changeModifiers(plan, declaration, wanted);
    for (const step of this.steps) step(plan);
    for (const [body, members] of this.#members) addMembers(plan, body, members);
    for (const [owner, added] of this.#elements)
      insertElements(plan, owner, added, new Set(this.removals.keys()));
    removeNodes(plan, this.removals);
    return plan.sortedEdits();
  }
}
