// Between VS Code's settings and the server's.
import { SETTING_DEFINITIONS } from "@dovetail/shared/settings";
import * as vscode from "vscode";
import { ownNameOf } from "./manifest.ts";

/** What Red Hat's extension does too. Beside it they are off, unless the user turns ours on. */
const LEFT_TO_RED_HAT = ["java.format.enabled", "java.rename.enabled"];

export function isBesideRedHat(): boolean {
  return vscode.extensions.getExtension("redhat.java") !== undefined;
}

/** An action's title, told from those of Red Hat's extension where that is there. */
export function markedAsOurs(title: string): string {
  return isBesideRedHat() ? `${title} (Dovetail)` : title;
}

/**
 * Only what the user has set, by dotted name. A default, ours or Red Hat's, would pass for a choice and
 * overrule the file's style.
 */
export function serverSettings(): Record<string, unknown> {
  const chosen = Object.keys(SETTING_DEFINITIONS).map((name) => {
    const isLeft = LEFT_TO_RED_HAT.includes(name) && isBesideRedHat();
    return [name, userValueOf(ownNameOf(name)) ?? (isLeft ? false : userValueOf(name))] as const;
  });
  return Object.fromEntries(chosen.filter(([, value]) => value !== undefined));
}

export function userValueOf(name: string, scope?: vscode.ConfigurationScope): unknown {
  const values = vscode.workspace.getConfiguration(undefined, scope).inspect(name);
  return (
    values?.workspaceFolderLanguageValue ??
    values?.workspaceLanguageValue ??
    values?.globalLanguageValue ??
    values?.workspaceFolderValue ??
    values?.workspaceValue ??
    values?.globalValue ??
    undefined
  );
}
