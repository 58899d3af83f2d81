// The menu, in the richest form that the client takes: to be resolved, with edits inline, or as commands.
import {
  APPLY_COMMAND,
  type ApplyArguments,
  PARAMETERS_SCHEMA,
  RETYPE_COMMAND,
  RETYPE_NOTIFICATION,
} from "@dovetail/shared/protocol";
import type { CodeAction, CodeActionParams, Command } from "vscode-languageserver";
import type { Change } from "../edit/change.ts";
import { refuse } from "../edit/refusal.ts";
import { isEmpty } from "../engine/changes.ts";
import { CancelledError, describeFault, Dismissal, refusalIn, StaleError } from "../engine/errors.ts";
import { type AvailableEntry, chooseEntry, type MenuEntry, replacesPicker } from "../engine/menu.ts";
import type { Call, Feature } from "./feature.ts";
import { CodeActionTriggerKind } from "./library.ts";
import { computeForClient } from "./requester.ts";
import { retypeLocation } from "./retype.ts";
import { checkParams, DOCUMENT, objectWith, RANGE, STRING } from "./params.ts";
import type { Session } from "./session.ts";
import { lackingOperation, toWorkspaceEdit } from "./workspace-edit.ts";

/** All that is needed to find an offer again. The server keeps nothing for it. */
interface Ticket extends ApplyArguments {
  /** Of the text that the offer was made for; absent where a client composed the command itself. */
  readonly fingerprint?: string;
  readonly isInvoked?: boolean;
}

const STRINGS = { type: "array", items: STRING } as const;
const TICKET = objectWith(
  { uri: STRING, range: RANGE, kind: STRING },
  {
    title: STRING,
    name: STRING,
    target: STRING,
    members: STRINGS,
    parameters: PARAMETERS_SCHEMA,
  },
);
const MENU_PARAMS = objectWith({ textDocument: DOCUMENT, range: RANGE });

/** Ends an edit that is computed for the menu when it turns out to have a question. */
class QuestionAhead extends Error {}

export const codeActions: Feature = {
  install(session, connection) {
    connection.onCodeAction((params, token) =>
      session.answer(token, () => listActions(session, params, { token })),
    );
    connection.onCodeActionResolve((action, token) =>
      session.answer(token, () => resolveAction(session, action, { token })),
    );
    if (!session.abilities.actionLiterals) return { codeActionProvider: true };
    const codeActionKinds = [...new Set(session.engine.actions.map(({ kind }) => kind))];
    return { codeActionProvider: { codeActionKinds, resolveProvider: true } };
  },
  commands: { [APPLY_COMMAND]: applyAction },
};

async function listActions(
  session: Session,
  params: CodeActionParams,
  call: Call,
): Promise<(CodeAction | Command)[]> {
  checkParams(params, MENU_PARAMS);
  const { engine, abilities } = session;
  const { textDocument, range, context } = params;
  const { uri } = textDocument;
  const isInlining = abilities.actionLiterals && !abilities.resolvesEdits;
  if (isInlining || !engine.workspace.isOpen(uri)) engine.workspace.refresh();
  const file = engine.workspace.snapshot().file(uri);
  if (!file) {
    if (engine.workspace.isOpen(uri)) engine.warn(engine.whyUnreadable(uri));
    return [];
  }

  const isInvoked = context?.triggerKind !== CodeActionTriggerKind.Automatic;
  const selection = session.spanAt(file, range);
  const only = context?.only ?? undefined;
  if (only !== undefined) checkParams(only, STRINGS);
  const menu = engine.menu({ uri, selection, isInvoked, only, canPick: abilities.picks });
  const place = { uri, range, isInvoked, fingerprint: fingerprintOf(file.text) };
  const { keystrokes } = engine;
  const askedFiles = new Set<string>();
  const actions: CodeAction[] = [];
  for (const entry of menu.filter(({ offer }) => !offer?.isCommandOnly)) {
    const ticket = { ...place, kind: entry.kind, title: entry.title };
    actions.push(...(await present(session, entry, ticket, call, askedFiles)));
    if (engine.keystrokes !== keystrokes) throw new StaleError();
  }

  const enabled = actions.filter((action) => !action.disabled);
  if (!abilities.actionLiterals) return enabled.flatMap((action) => action.command ?? []);
  return abilities.showsDisabled ? [...enabled, ...actions.filter((action) => action.disabled)] : enabled;
}

async function present(
  session: Session,
  entry: MenuEntry,
  ticket: Ticket,
  call: Call,
  askedFiles: Set<string>,
): Promise<CodeAction[]> {
  const { actionLiterals, resolvesEdits, appliesEdits } = session.abilities;
  const { title, kind, offer } = entry;
  const disabled = (reason: string): CodeAction[] => [{ title, kind, disabled: { reason } }];
  if (!offer) return disabled(entry.refusal);

  const lack = lackingOperation(session, offer.fileOperations ?? []);
  const asCommand = [{ title, kind, command: { title, command: APPLY_COMMAND, arguments: [ticket] } }];
  // Where a client cannot show the reason in its menu, the command gives it.
  if (lack !== undefined) return session.abilities.showsDisabled ? disabled(lack) : asCommand;
  if (!actionLiterals || (offer.asks && appliesEdits)) return asCommand;
  if (resolvesEdits) return [{ title, kind, data: ticket }];
  if (offer.searchesProject && appliesEdits) return asCommand;

  try {
    const ask = (): Promise<never> => Promise.reject(new QuestionAhead());
    const pickMany = session.abilities.picks ? ask : undefined;
    const change = await computeForClient(session, jobOf(entry), call, {
      pickOne: ask,
      pickMany,
      askedFiles,
    });
    return isEmpty(change) ? [] : [{ title, kind, ...editAndCommand(session, change, true) }];
  } catch (error) {
    if (error instanceof StaleError || error instanceof CancelledError) throw error;
    if (error instanceof QuestionAhead) {
      return appliesEdits
        ? asCommand
        : disabled("This action has a question, so it needs `workspace/applyEdit`.");
    }
    const refusal = refusalIn(error);
    if (refusal !== undefined) return disabled(refusal);
    session.connection.console.error(`"${title}" failed: ${describeFault(error)}`);
    return [];
  }
}

async function resolveAction(session: Session, action: CodeAction, call: Call): Promise<CodeAction> {
  if (action.data === undefined || action.data === null) return action;
  const change = await changeFor(session, action.data, call);
  return { ...action, ...editAndCommand(session, change, session.abilities.resolvesCommands) };
}

/** Whether the edit was applied. */
async function applyAction(session: Session, [ticket]: readonly unknown[], call: Call): Promise<boolean> {
  const change = await changeFor(session, ticket, call).catch((error: unknown) => {
    if (error instanceof Dismissal) return undefined;
    throw error;
  });
  if (!change || isEmpty(change)) return false;
  const { connection } = session;
  const { title: label } = ticket as Ticket;
  const { applied, failureReason } = await connection.workspace
    .applyEdit({ label, edit: toWorkspaceEdit(session, change) })
    .catch((error: unknown) => ({ applied: false, failureReason: String(error) }));
  if (!applied && failureReason) refuse(`The editor did not apply the edit: ${failureReason}`);
  const location = applied ? retypeLocation(session, change) : undefined;
  if (location) await connection.sendNotification(RETYPE_NOTIFICATION, location);
  return applied;
}

async function changeFor(session: Session, data: unknown, call: Call): Promise<Change> {
  checkParams(data, TICKET);
  const { uri, range, kind, title, fingerprint, isInvoked, name, target, members, parameters } =
    data as Ticket;
  const input = { name, target, members, parameters };
  const { engine, abilities } = session;
  const wasOffered = fingerprint !== undefined;

  engine.workspace.refresh();
  const current = engine.workspace.snapshot().file(uri);
  if (wasOffered && (!current || fingerprintOf(current.text) !== fingerprint)) throw new StaleError();
  const selection = session.spanAt(engine.file(uri), range);
  const canPick = abilities.picks || replacesPicker(input);
  const entry = chooseEntry(engine.entriesOfKind(kind, { uri, selection, isInvoked, canPick }), title, input);
  if (!entry && wasOffered) throw new StaleError();
  if (!entry) refuse(`No action ${title === undefined ? `of kind ${kind}` : `"${title}"`} applies here.`);
  if (!entry.offer) refuse(entry.refusal);
  const lack = lackingOperation(session, entry.offer.fileOperations ?? []);
  if (lack !== undefined) refuse(lack);
  return computeForClient(session, jobOf(entry), call, { input });
}

function jobOf({ title, offer }: AvailableEntry): Parameters<typeof computeForClient>[1] {
  return { title, edit: (change, request) => offer.edit(change, request) };
}

function editAndCommand(
  session: Session,
  change: Change,
  mayAddCommand: boolean,
): Pick<CodeAction, "edit" | "command"> {
  const edit = toWorkspaceEdit(session, change);
  const location = mayAddCommand ? retypeLocation(session, change) : undefined;
  return location
    ? { edit, command: { title: "Rename", command: RETYPE_COMMAND, arguments: [location] } }
    : { edit };
}

/** FNV-1a. Versions would not do: closed files have none, and a reopened one starts counting again. */
function fingerprintOf(text: string): string {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length}:${hash >>> 0}`;
}
