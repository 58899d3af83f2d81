import type { ClientExtras } from "@dovetail/shared/protocol";
import type { InitializeParams, ResourceOperationKind } from "vscode-languageserver";
import type { PositionEncoding } from "../engine/positions.ts";

/** What a client declared, in the terms that the server decides by. */
export interface ClientAbilities {
  readonly positionEncoding: PositionEncoding;
  readonly actionLiterals: boolean;
  readonly resolvesEdits: boolean;
  readonly resolvesCommands: boolean;
  readonly showsDisabled: boolean;
  readonly appliesEdits: boolean;
  readonly documentChanges: boolean;
  readonly fileOperations: readonly ResourceOperationKind[];
  readonly snippetEdits: boolean;
  readonly configuration: boolean;
  readonly watchesFiles: boolean;
  readonly registersForSettings: boolean;
  readonly registers: (capability: "formatting" | "rangeFormatting" | "rename") => boolean;
  readonly preparesRename: boolean;
  readonly picks: boolean;
  readonly retypes: boolean;
  /** Neovim 0.7 keeps a new buffer's empty line after the text that is inserted before it. */
  readonly addsFinalNewline: boolean;
}

export function abilitiesOf({ capabilities, clientInfo }: InitializeParams): ClientAbilities {
  const { general, workspace, textDocument } = capabilities;
  const extras = (capabilities.experimental as { dovetail?: ClientExtras } | undefined)?.dovetail;
  const codeAction = textDocument?.codeAction;
  const resolved = (codeAction?.dataSupport && codeAction.resolveSupport?.properties) || [];
  const edit = workspace?.workspaceEdit;
  return {
    positionEncoding: general?.positionEncodings?.find(isPositionEncoding) ?? "utf-16",
    actionLiterals: Boolean(codeAction?.codeActionLiteralSupport),
    resolvesEdits: resolved.includes("edit"),
    resolvesCommands: resolved.includes("command"),
    showsDisabled: codeAction?.disabledSupport === true,
    appliesEdits: workspace?.applyEdit === true,
    documentChanges: edit?.documentChanges === true,
    fileOperations: edit?.resourceOperations ?? [],
    snippetEdits: edit?.snippetEditSupport === true && edit.documentChanges === true,
    configuration: workspace?.configuration === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    registersForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    registers: (capability) => textDocument?.[capability]?.dynamicRegistration === true,
    preparesRename: textDocument?.rename?.prepareSupport === true,
    picks: extras?.pick === true,
    retypes: extras?.retype === true,
    addsFinalNewline: clientInfo?.name === "Neovim" && /^0\.[0-7]\./.test(clientInfo.version ?? ""),
  };
}

function isPositionEncoding(name: string): name is PositionEncoding {
  return name === "utf-16" || name === "utf-32";
}
