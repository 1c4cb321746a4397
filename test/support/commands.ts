import { findCommand } from '../../scripts/find-command.ts';

/** Whether a program is on PATH, for `describe.skipIf(!hasCommand('yaz-marcdump'))`. */
export const hasCommand = (name: string) => findCommand(name) !== undefined;
