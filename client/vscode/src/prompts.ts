// The extras that the server asks of this client: pickers, and a new name ready to retype.
import type { ApplyArguments, Location, PickParams, PickResult } from "@dovetail/shared/protocol";
import * as vscode from "vscode";

/** The server lists the likely targets of these moves, and takes any other by name. */
const OPEN_TARGETS: Readonly<Record<string, string>> = {
  "refactor.move.member": "class",
  "refactor.move.package": "package",
};
const ANOTHER = -1;

/** The move that is being applied, whose question gets one more choice. */
let openMove: { readonly noun: string; wantsAnother: boolean } | undefined;

export async function applyWithAnyTarget(
  action: ApplyArguments | undefined,
  apply: (action: ApplyArguments | undefined) => Promise<unknown>,
): Promise<unknown> {
  const noun = action && OPEN_TARGETS[action.kind];
  if (!noun) return apply(action);
  const move = (openMove = { noun, wantsAnother: false });
  const isApplied = await apply(action).finally(() => (openMove = undefined));
  if (!move.wantsAnother) return isApplied;
  const prompt = `The qualified name of the ${noun} to move to`;
  const target = (await vscode.window.showInputBox({ prompt, ignoreFocusOut: true }))?.trim();
  return target ? apply({ ...action, target }) : false;
}

export async function pick({ question, choices, canPickMany }: PickParams): Promise<PickResult> {
  const move = openMove;
  const items: (vscode.QuickPickItem & { index: number })[] = choices.map((choice, index) => ({
    label: choice.label,
    description: choice.detail,
    picked: choice.isPreselected,
    index,
  }));
  const options = { title: question, matchOnDescription: true, ignoreFocusOut: true };
  if (canPickMany) {
    const picked = await vscode.window.showQuickPick(items, { ...options, canPickMany });
    return picked?.map(({ index }) => index) ?? null;
  }
  if (move) items.push({ label: `$(edit) Another ${move.noun}…`, alwaysShow: true, index: ANOTHER });
  const index = (await vscode.window.showQuickPick(items, options))?.index;
  if (move) move.wantsAnother = index === ANOTHER;
  return index === undefined || index === ANOTHER ? null : [index];
}

export async function retype({ uri, range }: Location): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() !== vscode.Uri.parse(uri).toString()) return;
  const { start, end } = rangeOf(range);
  editor.selection = new vscode.Selection(end, start);
  editor.revealRange(editor.selection);
  // Not awaited: the action is done, and its progress must not spin while the user types.
  void vscode.commands.executeCommand("editor.action.rename");
}

export function rangeOf({ start, end }: Location["range"]): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
