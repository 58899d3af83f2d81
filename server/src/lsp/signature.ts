import { SIGNATURE_REQUEST, type Location } from "@dovetail/shared/protocol";
import { signatureAt } from "../actions/signature/change-signature.ts";
import { modelOf } from "../model/model-of.ts";
import type { Feature } from "./feature.ts";
import { checkParams, objectWith, RANGE, STRING } from "./params.ts";

const PARAMS = objectWith({ uri: STRING, range: RANGE });

export const signature: Feature = {
  install(session, connection) {
    connection.onRequest(SIGNATURE_REQUEST, (params: Location, token) =>
      session.answer(token, () => {
        checkParams(params, PARAMS);
        const { engine } = session;
        engine.workspace.refresh();
        const file = engine.file(params.uri);
        return signatureAt(modelOf(engine.workspace.snapshot()), file, session.spanAt(file, params.range));
      }),
    );
    return {};
  },
};
