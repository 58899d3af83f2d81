import * as vscode from "vscode";

/** Whether the project's own code may run. If not, tells the user why and how to allow it. */
export function mayRunProjectCode(): boolean {
  if (vscode.workspace.isTrusted) return true;
  const message = "This runs the project's own code, so Dovetail does it only in a trusted workspace.";
  void vscode.window.showWarningMessage(message, "Manage Trust").then(async (choice) => {
    if (choice) await vscode.commands.executeCommand("workbench.trust.manage");
  });
  return false;
}
