// Settings come from `initializationOptions`, then `didChangeConfiguration`, then `workspace/configuration`.
import { isRecord } from "@dovetail/shared/schema";
import type { Disposable } from "vscode-languageserver";
import { readSettings } from "../engine/read-settings.ts";
import type { Feature } from "./feature.ts";
import { DidChangeConfigurationNotification, ProtocolRequestType } from "./library.ts";
import type { Session } from "./session.ts";

export const settings: Feature = {
  install(session) {
    applySettings(session, []);
    return {};
  },

  start(session) {
    const { connection, abilities } = session;
    let pushed: unknown;
    let fetched: unknown;
    let fetches = 0;
    const fetch = (): void => {
      if (!abilities.configuration) return;
      const number = ++fetches;
      session.settingsFetched = session.configuration.fetchSettings((answer) => {
        if (number === fetches) applySettings(session, [pushed, (fetched = answer)]);
      });
    };

    connection.onDidChangeConfiguration((params) => {
      if (isRecord(params?.settings)) {
        pushed = params.settings;
        applySettings(session, [fetched, pushed]);
      }
      fetch();
    });
    if (abilities.registersForSettings) {
      connection.client.register(DidChangeConfigurationNotification.type, undefined).catch(() => undefined);
    }
    fetch();
    // A client with no settings to give still gets the capabilities that wait for them.
    void session.settingsFetched.then(() => session.settingsListeners.forEach((listener) => listener()));
  },
};

/**
 * A capability that a setting turns off, so that another server can have it. A client that takes registrations
 * gets one whenever the setting is on. For any other, the result is what to announce.
 */
export function switchable(
  session: Session,
  setting: "java.format.enabled" | "java.rename.enabled",
  capability: "formatting" | "rangeFormatting" | "rename",
  options: object = {},
): boolean {
  const { connection, engine, abilities } = session;
  if (!abilities.registers(capability)) return engine.settings[setting];
  const type = new ProtocolRequestType<unknown, unknown, never, void, object>(`textDocument/${capability}`);
  const registerOptions = { documentSelector: [{ language: "java" }], ...options };
  let registration: Promise<Disposable | undefined> | undefined;
  session.settingsListeners.push(() => {
    if (engine.settings[setting]) {
      registration ??= connection.client.register(type, registerOptions).catch(() => undefined);
    } else {
      void registration?.then((registered) => registered?.dispose());
      registration = undefined;
    }
  });
  return false;
}

function applySettings(
  { engine, initializationOptions: initial, settingsListeners }: Session,
  later: unknown[],
): void {
  const sources = [initial, isRecord(initial) ? initial.settings : undefined, ...later];
  engine.setSettings(readSettings(sources, (problem) => engine.warn(problem)));
  for (const listener of settingsListeners) listener();
}
