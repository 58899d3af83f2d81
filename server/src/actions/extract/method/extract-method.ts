import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { firstFreeName, freeMethodName, validName } from "../../../edit/names.ts";
import { attempt, Refusal } from "../../../edit/refusal.ts";
import type { Model } from "../../../model/model.ts";
import { allSubclassesOf } from "../../../model/references/hierarchy.ts";
import { findMethods } from "../../../model/symbols/members.ts";
import { isIncrementOrDecrement, lineNumberOf } from "../../../syntax/nodes.ts";
import { trimSelection } from "../../../syntax/selection.ts";
import { fileOf, findAll } from "../../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest, Offer } from "../../action.ts";
import { offersForRun } from "../operand-run.ts";
import { replaceWithCall } from "./call.ts";
import { type Duplicate, duplicatesOf } from "./duplicates.ts";
import { type Extraction, planExtraction } from "./extraction.ts";
import { type Fragment, fragmentAt, fragmentOfRun, statementCutBy } from "./fragment.ts";
import { canBePrivate, placeIn } from "./host.ts";
import { methodFor } from "./method.ts";
import { namesForMethod } from "./naming.ts";
import { planNarrowed } from "./narrowing.ts";
import { recordFor } from "./record.ts";

const TITLE = "Extract method";
/** The menu has to be quick: further duplicates are looked for once the action is chosen. */
const MAX_DUPLICATES_COUNTED = 20;

export const extractMethod: Action = {
  id: "extract-method",
  kind: "refactor.extract.function",
  description:
    "Moves the selected statements or expression into a new method and calls it. Where the class has the same " +
    "code elsewhere, perhaps with other locals, a second action replaces that too. A `return`, `break` or " +
    "`continue` that only some paths take becomes a test of the method's result. The value of a final field " +
    "is returned for the caller to assign, and from Java 16 several results come back in a new record. Statements " +
    "at the edges that cannot move, such as `super(...)`, stay, and the title names the lines that go. Refused " +
    "where the code only updates two variables, or uses a local class that is declared outside it.",
  example: {
    before: `
      class Invoice {
          void print(int[] prices) {
              «int total = 0;
              for (int price : prices) {
                  total += price;
              }»
              System.out.println(total);
          }
      }`,
    after: `
      class Invoice {
          void print(int[] prices) {
              int total = computeTotal(prices);
              System.out.println(total);
          }

          private int computeTotal(int[] prices) {
              int total = 0;
              for (int price : prices) {
                  total += price;
              }
              return total;
          }
      }`,
  },
  offer,
};

function offer(context: ActionContext): Offer | Offer[] | undefined {
  const { file, selection, model, isInvoked } = context;
  const span = trimSelection(file, selection);
  const isCursor = span.start === span.end;
  if (isCursor && !isInvoked) return undefined;
  const fragment = fragmentAt(file, selection);
  if (fragment) return offersFor(model, fragment, isCursor);
  const cut = isCursor ? undefined : statementCutBy(file, span);
  if (cut) {
    const refusal = `The selection holds only a part of the statement on line ${lineNumberOf(cut)}`;
    return { title: TITLE, target: span, refusal };
  }
  return offersForRun(context, TITLE, (run) => offersFor(model, fragmentOfRun(run), false)[0]);
}

function offersFor(model: Model, fragment: Fragment, isCursor: boolean): Offer[] {
  const target = { start: fragment.nodes[0].start, end: fragment.nodes[fragment.nodes.length - 1].end };
  if (isCursor && isPlainCall(fragment)) {
    return [
      {
        title: TITLE,
        target,
        edit: (change, request) => extract(change, request, planExtraction(model, fragment), []),
      },
    ];
  }
  const whole = attempt(() => planExtraction(model, fragment));
  const part =
    whole instanceof Refusal || whole.exit.kind === "record" ? planNarrowed(model, fragment) : undefined;
  const extraction = part ?? whole;
  if (extraction instanceof Refusal)
    return isCursor ? [] : [{ title: TITLE, target, refusal: extraction.message }];
  const offerFor = (title: string, duplicates: () => readonly Duplicate[]): Offer => ({
    title,
    target,
    risk: extraction.risk,
    searchesProject: !canBePrivate(extraction.host),
    edit: (change, request) => extract(change, request, extraction, duplicates()),
  });
  const heading = part ? titleOfPart(part.fragment) : titleOf(extraction);
  const alone = offerFor(heading, () => []);
  const found = isCursor ? [] : duplicatesOf(model, extraction, MAX_DUPLICATES_COUNTED + 1);
  if (found.length === 0) return [alone];
  if (found.length > MAX_DUPLICATES_COUNTED) {
    const title = `${heading} and replace over ${MAX_DUPLICATES_COUNTED} duplicates`;
    return [alone, offerFor(title, () => duplicatesOf(model, extraction))];
  }
  const others = found.length === 1 ? "1 duplicate" : `${found.length} duplicates`;
  return [alone, offerFor(`${heading} and replace ${others}`, () => found)];
}

function titleOf({ exit }: Extraction): string {
  return exit.kind === "record" ? `${TITLE} that returns a record` : TITLE;
}

function titleOfPart({ nodes }: Fragment): string {
  const first = lineNumberOf(nodes[0]);
  const last = fileOf(nodes[0]).lineOf(nodes[nodes.length - 1].end) + 1;
  return `${TITLE} from ${first === last ? `line ${first}` : `lines ${first} to ${last}`}`;
}

/** A call that sets no variable is hardly ever refused, so the menu at a cursor need not wait for its analysis. */
function isPlainCall({ nodes: [root] }: Fragment): boolean {
  const { kind } = root.kind === "ExpressionStatement" ? root.expression : root;
  if (kind !== "MethodInvocation" && kind !== "ClassInstanceCreation") return false;
  return !findAll(root, "Assignment", "Unary").some(
    (node) => node.kind === "Assignment" || isIncrementOrDecrement(node),
  );
}

async function extract(
  change: ChangeBuilder,
  request: EditRequest,
  extraction: Extraction,
  duplicates: readonly Duplicate[],
): Promise<void> {
  // The same code in a static member shows that it needs no instance.
  const isStatic = extraction.host.isStatic || duplicates.some((each) => each.extraction.host.isStatic);
  const host = { ...extraction.host, isStatic };
  const name = change.newName(
    validName(request.input.name ?? (await nameFor(change, request, extraction)), "method"),
  );
  replaceWithCall(change, extraction, name);
  for (const duplicate of duplicates)
    replaceWithCall(change, duplicate.extraction, name, duplicate.arguments);
  change.addMember(host.body, methodFor(change.model, { ...extraction, host }, name), placeIn(host));
  if (extraction.exit.kind === "record")
    change.addMember(host.body, recordFor(change.model, extraction), placeIn(host));
}

async function nameFor(
  { model }: ChangeBuilder,
  request: EditRequest,
  extraction: Extraction,
): Promise<string> {
  const { host, fragment } = extraction;
  const [at] = fragment.nodes;
  const candidates = namesForMethod(model, extraction);
  if (canBePrivate(host)) return freeMethodName(model, candidates, at);
  const heirs = await allSubclassesOf(model, host.symbol, request.checkpoint);
  const isTaken = (name: string): boolean =>
    freeMethodName(model, [name], at) !== name || heirs.some((heir) => findMethods(heir, name).length > 0);
  return firstFreeName(candidates, isTaken);
}
