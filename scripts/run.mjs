// Runs one of the project's TypeScript scripts on the project's own Node, after installing whatever is missing.
// It is plain JavaScript without dependencies, because it runs on a fresh clone with any Node from 20 on.
import { spawn } from 'node:child_process';
import module from 'node:module';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { prepare } from './install.mjs';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const [script, ...args] = process.argv.slice(2);

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(2);
}

/** Runs the script on another Node, which gets our signals and whose ending becomes ours. @param {string} node */
function handOver(node) {
  const child = spawn(node, [script, ...args], { stdio: 'inherit' });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`${node} would not start: ${error.message}`));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

if (!script) fail('Usage: node scripts/run.mjs SCRIPT [ARGUMENT...]');
if (Number.parseInt(process.versions.node, 10) < 20) fail(`See Also needs Node 20 or later, not ${process.version}.`);

const node = await prepare(root).catch((error) => fail(error.message));
process.env.PATH = `${dirname(node)}${delimiter}${process.env.PATH}`;
// Stripping types and compiling are most of a short command's time.
process.env.NODE_COMPILE_CACHE ??= join(root, '.cache', 'node');

if (node === process.execPath) {
  module.enableCompileCache(process.env.NODE_COMPILE_CACHE);
  process.argv.splice(1, 2, resolve(script));
  await import(pathToFileURL(process.argv[1]).href);
} else {
  handOver(node);
}
