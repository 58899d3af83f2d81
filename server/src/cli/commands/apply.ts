import { type ActionInput, PARAMETERS_SCHEMA } from "@dovetail/shared/protocol";
import { conforms } from "@dovetail/shared/schema";
import { refuse } from "../../edit/refusal.ts";
import { isEmpty } from "../../engine/changes.ts";
import { chooseEntry, isOfKind, type MenuEntry, replacesPicker } from "../../engine/menu.ts";
import {
  type Command,
  EXIT,
  type Invocation,
  operandsOf,
  stringFlag,
  stringsFlag,
  UsageError,
} from "../command.ts";
import { deliver, WRITE_FLAG } from "../deliver.ts";
import { fileChangesOf } from "../file-changes.ts";
import { openPlace, PLACE } from "../place.ts";
import { ProgressLine } from "../progress.ts";

export const apply: Command = {
  name: "apply",
  usage: `KIND ${PLACE} [--name NAME] [--to TARGET] [--pick N] [--write]`,
  summary: "Apply an action, and print a diff that `git apply` takes",
  flags: {
    name: { type: "string", value: "NAME", help: "The name of what the action creates" },
    to: {
      type: "string",
      value: "TARGET",
      help: "Where a move goes, or the answer to the action's question",
    },
    member: {
      type: "string",
      multiple: true,
      value: "NAME",
      help: "A field or method to generate for; may be repeated",
    },
    parameters: {
      type: "string",
      value: "JSON",
      help: "The whole new parameter list of a changed signature",
    },
    pick: {
      type: "string",
      value: "N",
      help: "Take the Nth offer of the kind, as `dovetail actions` lists them",
    },
    write: WRITE_FLAG,
  },

  async run(invocation) {
    const [wanted, place] = operandsOf(invocation, "KIND", PLACE);
    const pick = pickOf(invocation);
    const input = inputOf(invocation);
    const { engine, file, selection } = openPlace(invocation, place);
    if (
      wanted === "" ||
      !engine.actions.some(({ kind }) => isOfKind(kind, wanted) || isOfKind(wanted, kind))
    ) {
      const kinds = [...new Set(engine.actions.map(({ kind }) => kind))].sort();
      throw new UsageError(`There is no action of kind ${wanted}. The kinds are:\n  ${kinds.join("\n  ")}`);
    }

    // `--pick` counts in the list that `dovetail actions` shows, which has no offers that need a picker.
    const canPick = pick === undefined && replacesPicker(input);
    const menu = engine.menu({ uri: file.uri, selection, only: [wanted], canPick });
    if (menu.length === 0) refuse(`No action of kind ${wanted} applies at ${place}.`);
    const entry =
      (pick === undefined ? chooseEntry(menu, undefined, input) : menu[pick - 1]) ?? noSuchPick(menu);
    const { offer } = entry;
    if (!offer) refuse(entry.refusal);
    if (offer.risk !== undefined) invocation.err(`${entry.title}\n`);

    const progress = new ProgressLine(invocation);
    const change = await engine
      .computeChange((builder, request) => offer.edit(builder, request), { input, progress: progress.report })
      .finally(() => progress.clear());
    if (isEmpty(change)) invocation.err("There is nothing to change.\n");
    deliver(invocation, engine, fileChangesOf(engine, change));
    return EXIT.done;
  },
};

function pickOf(invocation: Invocation): number | undefined {
  const pick = stringFlag(invocation, "pick");
  if (pick !== undefined && !/^[1-9]\d*$/.test(pick))
    throw new UsageError(`--pick counts from 1, and ${pick} is no such number.`);
  return pick === undefined ? undefined : Number(pick);
}

function inputOf(invocation: Invocation): ActionInput {
  const members = stringsFlag(invocation, "member");
  return {
    name: stringFlag(invocation, "name"),
    target: stringFlag(invocation, "to"),
    members: members.length > 0 ? members : undefined,
    parameters: parametersOf(invocation),
  };
}

function parametersOf(invocation: Invocation): ActionInput["parameters"] {
  const text = stringFlag(invocation, "parameters");
  if (text === undefined) return undefined;
  try {
    const parameters: unknown = JSON.parse(text);
    if (conforms(parameters, PARAMETERS_SCHEMA)) return parameters as ActionInput["parameters"];
  } catch {
    // Reported below, as for JSON of another shape.
  }
  throw new UsageError(
    '--parameters takes a list such as [{"index":0},{"name":"n","type":"int","value":"1"}].',
  );
}

function noSuchPick(menu: readonly MenuEntry[]): never {
  const offers = menu.map(({ title }, index) => `\n  ${index + 1}  ${title}`);
  throw new UsageError(`--pick is past the last offer:${offers.join("")}`);
}
