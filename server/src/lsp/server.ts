import type { Connection, ServerCapabilities } from "vscode-languageserver";
import type { Action } from "../actions/action.ts";
import { VERSION } from "../engine/version.ts";
import { codeActions } from "./code-actions.ts";
import { documents } from "./documents.ts";
import type { Feature } from "./feature.ts";
import { formatting } from "./formatting.ts";
import { invalidParams } from "./params.ts";
import { project } from "./project.ts";
import { rename } from "./rename.ts";
import { renamedFiles } from "./renamed-files.ts";
import { Session } from "./session.ts";
import { settings } from "./settings.ts";
import { signature } from "./signature.ts";
import { styleRequests } from "./style-requests.ts";
import { tests } from "./tests/feature.ts";

/** Settings come first, because the others' capabilities depend on them. */
const FEATURES: readonly Feature[] = [
  settings,
  documents,
  codeActions,
  rename,
  signature,
  renamedFiles,
  formatting,
  styleRequests,
  project,
  tests,
];

export function serve(connection: Connection, actions?: readonly Action[]): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, params, actions);
    const capabilities = FEATURES.map((feature) => feature.install(session, connection)).reduce(merged);
    const commands = new Map(FEATURES.flatMap((feature) => Object.entries(feature.commands ?? {})));

    connection.onExecuteCommand(({ command, arguments: args }, token, progress) =>
      session.answer(token, () => {
        const run = commands.get(command);
        if (!run) throw invalidParams(`There is no command ${command}.`);
        return run(session, Array.isArray(args) ? args : [], { token, progress });
      }),
    );
    connection.onInitialized(() => FEATURES.forEach((feature) => feature.start?.(session)));
    connection.onShutdown(() => session.engine.workspace.dispose());

    return {
      capabilities: {
        ...capabilities,
        executeCommandProvider: { commands: [...commands.keys()], workDoneProgress: true },
      },
      serverInfo: { name: "dovetail", version: VERSION },
    };
  });
  connection.listen();
}

function merged(first: ServerCapabilities, second: ServerCapabilities): ServerCapabilities {
  return { ...first, ...second, workspace: { ...first.workspace, ...second.workspace } };
}
