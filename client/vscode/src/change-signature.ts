// The change-signature dialog: a list of the parameters to edit, reorder, add to and remove from.
import {
  type ApplyArguments,
  type Location,
  type ParameterInput,
  SIGNATURE_REQUEST,
  type SignatureResult,
} from "@dovetail/shared/protocol";
import * as vscode from "vscode";
import { CodeActionResolveRequest, type LanguageClient } from "vscode-languageclient/node";
import { previewAndApply } from "./preview.ts";
import { messageOf } from "./prompts.ts";
import { markedAsOurs } from "./settings.ts";

const KIND = "refactor.change.signature";

type Parameter = ParameterInput & { readonly name: string; readonly type: string };

interface Row extends vscode.QuickPickItem {
  readonly parameter?: Parameter;
}

const button = (icon: string, tooltip: string): vscode.QuickInputButton => ({
  iconPath: new vscode.ThemeIcon(icon),
  tooltip,
});
const UP = button("arrow-up", "Move up");
const DOWN = button("arrow-down", "Move down");
const REMOVE = button("trash", "Remove");
const ADD: Row = { label: "$(add) Add a parameter", alwaysShow: true };
const PREVIEW: Row = { label: "$(diff) Preview the change", alwaysShow: true };

const DECLARATION = /^\s*(\S.*[\s>\].])([\p{ID_Start}_$][\p{ID_Continue}$]*)\s*$/u;

/** Puts the dialog into a menu that the user has asked for, wherever there is a signature to change. */
export function offerSignatureDialog(
  client: LanguageClient,
  selector: vscode.DocumentSelector,
): vscode.Disposable {
  const kind = vscode.CodeActionKind.Empty.append(KIND);
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { triggerKind }) {
      if (triggerKind !== vscode.CodeActionTriggerKind.Invoke || !client.isRunning()) return [];
      const place = placeOf(client, document, range);
      if (!(await client.sendRequest(SIGNATURE_REQUEST, place).catch(() => undefined))) return [];
      const title = markedAsOurs("Change signature…");
      return [{ title, kind, command: { title, command: "dovetail.changeSignature" } }];
    },
  };
  return vscode.languages.registerCodeActionsProvider(selector, provider, {
    providedCodeActionKinds: [kind],
  });
}

function placeOf(client: LanguageClient, { uri }: vscode.TextDocument, range: vscode.Range): Location {
  return {
    uri: client.code2ProtocolConverter.asUri(uri),
    range: client.code2ProtocolConverter.asRange(range),
  };
}

export async function changeSignature(client: LanguageClient): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  const { document } = editor;
  const { version } = document;
  const place = placeOf(client, document, editor.selection);
  const signature = await client.sendRequest<SignatureResult>(SIGNATURE_REQUEST, place);

  const parameters: Parameter[] = [...signature.parameters];
  while (await editParameters(signature.name, parameters)) {
    if (document.version !== version) throw new Error("The file has changed since the dialog opened.");
    const title = `Change the signature of ${signature.name}`;
    const data: ApplyArguments = { ...place, kind: KIND, parameters };
    const resolved = await client
      .sendRequest(CodeActionResolveRequest.type, { title, data })
      .catch(messageOf);
    const edit =
      typeof resolved === "object" && (await client.protocol2CodeConverter.asWorkspaceEdit(resolved.edit));
    if (edit && edit.size > 0) return previewAndApply(title, edit);
    // The list comes back as it was, so that the user can mend it.
    void vscode.window.showWarningMessage(
      typeof resolved === "string" ? resolved : "Nothing has changed yet.",
    );
  }
}

/** Changes the list in place. False when the user gives up. */
async function editParameters(method: string, parameters: Parameter[]): Promise<boolean> {
  for (;;) {
    const row = await showList(method, parameters);
    if (!row || row === PREVIEW) return row === PREVIEW;
    const edited = await askParameter(row.parameter);
    if (edited && row.parameter) parameters[parameters.indexOf(row.parameter)] = edited;
    else if (edited) parameters.push(edited);
  }
}

function showList(method: string, parameters: Parameter[]): Promise<Row | undefined> {
  const list = vscode.window.createQuickPick<Row>();
  const render = (): void => {
    list.title = `${method}(${parameters.map(declarationOf).join(", ")})`;
    const rows = parameters.map((parameter, at) => ({
      parameter,
      label: declarationOf(parameter),
      description: parameter.index === undefined ? `new; callers pass ${parameter.value}` : undefined,
      buttons: [...(at > 0 ? [UP] : []), ...(at < parameters.length - 1 ? [DOWN] : []), REMOVE],
    }));
    list.items = [...rows, { label: "", kind: vscode.QuickPickItemKind.Separator }, ADD, PREVIEW];
  };
  list.placeholder = "Choose a parameter to change its type or name";
  list.ignoreFocusOut = true;
  list.onDidTriggerItemButton(({ item, button: pressed }) => {
    const at = parameters.findIndex((parameter) => parameter === item.parameter);
    const taken = parameters.splice(at, 1);
    if (pressed !== REMOVE) parameters.splice(pressed === UP ? at - 1 : at + 1, 0, ...taken);
    render();
  });
  render();
  list.show();
  return new Promise<Row | undefined>((resolve) => {
    list.onDidAccept(() => resolve(list.selectedItems[0]));
    list.onDidHide(() => resolve(undefined));
  }).finally(() => list.dispose());
}

async function askParameter(old: Parameter | undefined): Promise<Parameter | undefined> {
  const declaration = await vscode.window.showInputBox({
    prompt: "The parameter's type and name",
    value: old && declarationOf(old),
    ignoreFocusOut: true,
    validateInput: (text) => (DECLARATION.test(text) ? undefined : "Write a type and a name: int count"),
  });
  const [, type, name] = DECLARATION.exec(declaration ?? "") ?? [];
  if (!name) return undefined;
  const parameter = { ...old, type: type.trim(), name };
  if (parameter.index !== undefined) return parameter;
  const value = await vscode.window.showInputBox({
    prompt: `What callers pass for ${name}`,
    value: old?.value,
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() ? undefined : "Write an expression"),
  });
  return value === undefined ? undefined : { ...parameter, value };
}

function declarationOf({ type, name }: Parameter): string {
  return `${type} ${name}`;
}
