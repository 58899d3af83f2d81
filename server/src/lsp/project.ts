// Commands about the project as a whole.
import { CLASSPATH_COMMAND, DOCTOR_COMMAND } from "@dovetail/shared/protocol";
import { CancelledError } from "../engine/errors.ts";
import { doctorText, examine } from "../project/doctor.ts";
import type { Feature } from "./feature.ts";
import { MessageType } from "./library.ts";
import { showMessage } from "./session.ts";

export const project: Feature = {
  install: () => ({}),
  commands: {
    [DOCTOR_COMMAND]: async ({ engine }) => doctorText(examine(engine.workspace)),

    async [CLASSPATH_COMMAND]({ engine, connection }, _, { token, progress }) {
      const { importClasspath } = await import("../project/exact-classpath.ts");
      const running = new AbortController();
      token.onCancellationRequested(() => running.abort());
      progress?.begin("Asking the build for its classpath");
      try {
        const summary = await importClasspath(engine.workspace, { signal: running.signal });
        showMessage(connection, MessageType.Info, summary);
        return summary;
      } catch (error) {
        throw running.signal.aborted ? new CancelledError() : error;
      } finally {
        progress?.done();
      }
    },
  },
};
