// The options map, open to clients.
import {
  EXPLAIN_STYLE_REQUEST,
  type ExplainStyleParams,
  type ExplainStyleResult,
  GET_OPTIONS_REQUEST,
  type GetOptionsParams,
  SET_OPTIONS_REQUEST,
  type SetOptionsParams,
} from "@dovetail/shared/protocol";
import type { CancellationToken } from "vscode-languageserver";
import { InvalidOptionsError } from "../style/properties.ts";
import type { Feature } from "./feature.ts";
import { checkParams, DOCUMENT, invalidParams, objectWith, STRING } from "./params.ts";

export const styleRequests: Feature = {
  install(session, connection) {
    const { engine } = session;
    const lookAfresh = async (uri: string): Promise<void> => {
      engine.workspace.refresh();
      await engine.askEditor([uri]);
    };

    connection.onRequest(GET_OPTIONS_REQUEST, (params: GetOptionsParams, token: CancellationToken) =>
      session.answer(token, async () => {
        checkParams(params, objectWith({ uri: STRING }, { inherit: { type: "boolean" } }));
        if (params.inherit) await lookAfresh(params.uri);
        return engine.styles.getOptions(params.uri, params.inherit ?? false);
      }),
    );

    connection.onRequest(SET_OPTIONS_REQUEST, (params: SetOptionsParams) => {
      checkParams(params, DOCUMENT);
      try {
        engine.styles.setOptions(params.uri, params.options ?? null);
        return null;
      } catch (error) {
        throw error instanceof InvalidOptionsError ? invalidParams(error.message) : error;
      }
    });

    connection.onRequest(EXPLAIN_STYLE_REQUEST, (params: ExplainStyleParams, token: CancellationToken) =>
      session.answer(token, async (): Promise<ExplainStyleResult> => {
        checkParams(params, DOCUMENT);
        await lookAfresh(params.uri);
        return engine.styles.explain(engine.file(params.uri));
      }),
    );
    return {};
  },
};
