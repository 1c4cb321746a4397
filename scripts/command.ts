/** Prints the reason, and the reason behind it, without a stack trace. */
export function printError(error: unknown): void {
  console.error(error instanceof Error ? error.message : error);
  if (error instanceof Error && error.cause) printError(error.cause);
}

/** Runs a command's work, and ends the process when it fails. */
export async function runCommand(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    printError(error);
    process.exit(1);
  }
}
