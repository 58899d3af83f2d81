import { CLASSPATH_COMMAND, DOCTOR_COMMAND, RETYPE_COMMAND } from "@dovetail/shared/protocol";
import * as vscode from "vscode";
import { DidChangeConfigurationNotification } from "vscode-languageclient/node";
import { changeSignature, offerSignatureDialog } from "./change-signature.ts";
import { DovetailClient, JAVA_DOCUMENTS } from "./client.ts";
import { trackIndentation } from "./indentation.ts";
import type { CommandName } from "./manifest.ts";
import { acceptPreview } from "./preview.ts";
import { messageOf, retype } from "./prompts.ts";
import { createStyleStatus, showStyle } from "./style-status.ts";
import { createTestExplorer } from "./tests/explorer.ts";
import { registerViews, viewOf } from "./views.ts";

let running: DovetailClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("Dovetail", { log: true });
  const client = (running = new DovetailClient(context, log));
  context.subscriptions.push(
    log,
    trackIndentation(),
    registerViews(),
    offerSignatureDialog(client, JAVA_DOCUMENTS),
    createStyleStatus(client),
    createTestExplorer(client),
    vscode.commands.registerCommand(RETYPE_COMMAND, retype),
    ...Object.entries(commandsOf(client)).map(([name, run]) => register(name, run)),
    // Red Hat's extension may have come or gone, and with it who formats and renames.
    vscode.extensions.onDidChange(async () => {
      if (client.isRunning())
        await client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}

function commandsOf(client: DovetailClient): Record<CommandName, () => unknown> {
  return {
    changeSignature: () => changeSignature(client),
    applyPreview: acceptPreview,
    showStyle: () => showStyle(client),
    async showDoctor() {
      const report = await client.sendRequest<string>("workspace/executeCommand", {
        command: DOCTOR_COMMAND,
      });
      await vscode.window.showTextDocument(viewOf("Dovetail doctor", report));
    },
    importClasspath: () =>
      vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: "Asking the build for its classpath" },
        () => vscode.commands.executeCommand(CLASSPATH_COMMAND),
      ),
    showLog: () => client.outputChannel.show(),
    async restart() {
      // A server that hangs does not answer `shutdown`, and is ended by force.
      if (client.isRunning()) await client.stop().catch(() => undefined);
      await client.start();
    },
  };
}

function register(name: string, run: () => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`dovetail.${name}`, async () => {
    try {
      await run();
    } catch (error) {
      void vscode.window.showWarningMessage(messageOf(error));
    }
  });
}
