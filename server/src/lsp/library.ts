// What is used of the LSP library when the server runs. It is CommonJS, and the bundle copies all its hundreds
// of exports for each file that imports it, which slows the start.
export {
  CodeActionTriggerKind,
  createConnection,
  DiagnosticSeverity,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ProtocolRequestType,
  ResponseError,
  ShowMessageNotification,
  ShowMessageRequest,
  TextDocumentSyncKind,
  WorkDoneProgressReporter,
} from "vscode-languageserver/node";
