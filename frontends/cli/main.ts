// The `interplay` process: runs one command, and reports any failure as a message with no stack trace.

import { systemErrorCode } from "../../src/host/system-error.js";
import { dispatch } from "./dispatch.js";
import { describeFailure } from "./failure.js";

function report(error: unknown): void {
  // The reader of our output has all it wants, as in `interplay run story | head`.
  if (systemErrorCode(error) === "EPIPE") return;
  const { message, status } = describeFailure(error);
  process.exitCode = status;
  process.stderr.write(`interplay: ${message}\n`);
}

process.on("uncaughtException", (error) => {
  report(error);
  process.exit();
});

dispatch(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
}, report);
