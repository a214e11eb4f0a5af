// Turns whatever stopped a command into one message and an exit status.

import { InterplayError, PlayError } from "../../src/base/errors.js";
import { formatFault, stripControls } from "../../src/base/terminal-text.js";
import { describeSystemError } from "../../src/host/system-error.js";
import { EXIT_FAULT, EXIT_UNUSABLE, type ExitStatus } from "./command.js";

export interface Failure {
  readonly message: string;
  readonly status: ExitStatus;
}

export function describeFailure(error: unknown): Failure {
  if (error instanceof PlayError) return { message: `the story stopped: ${formatFault(error)}`, status: EXIT_FAULT };
  return { message: stripControls(describeCause(error)), status: EXIT_UNUSABLE };
}

function describeCause(error: unknown): string {
  if (error instanceof InterplayError) return error.message;
  if (!(error instanceof Error)) return `internal error: ${String(error)}`;
  if ("syscall" in error)
    return `${"path" in error ? error.path : `cannot ${error.syscall}`}: ${describeSystemError(error)}`;
  if (process.env.INTERPLAY_DEBUG) return `internal error: ${error.stack}`;
  return `internal error: ${error.message}\nThis is a bug in Interplay. Set INTERPLAY_DEBUG=1 to see where it happened.`;
}
