import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** From this version on, the Node that started us runs the project's scripts and tools itself. */
const SUFFICIENT_NODE = 24;

/** @param {string} path @returns {Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8')).packages ?? {};
  } catch {
    return {};
  }
}

/**
 * Whether node_modules holds what the lock file names, by npm's own record of it. File times would not do:
 * a checkout touches the lock file without changing it.
 * @param {string} root
 */
export function isInstalled(root) {
  const installed = packagesIn(join(root, 'node_modules', '.package-lock.json'));
  const locked = Object.entries(packagesIn(join(root, 'package-lock.json'))).filter(([path]) => path);
  // Optional packages are mostly binaries for other systems.
  const isPresent = ([path, { version, optional }]) =>
    installed[path] ? installed[path].version === version : optional;
  return Object.keys(installed).length > 0 && locked.every(isPresent);
}

/** Output goes to standard error, so that a command's own stays clean; its standard input is left unread. */
function run(/** @type {string} */ command, /** @type {string} */ cwd) {
  // `npm run -s` hands its silence down, which would hide why an install failed.
  const env = { ...process.env, npm_config_loglevel: 'error', npm_config_audit: 'false', npm_config_fund: 'false' };
  return spawnSync(command, { cwd, env, shell: true, stdio: ['ignore', 2, 2] }).status === 0;
}

/** Installs what is missing, and returns the Node to run scripts on. @param {string} root */
export async function prepare(root) {
  if (!isInstalled(root)) {
    console.error('Installing the packages that See Also needs…');
    // `npm ci` empties node_modules first, and the Node that is running now may be in there.
    const command = existsSync(join(root, 'node_modules', 'node')) ? 'npm install --no-save' : 'npm ci';
    if (!run(`${command} --include=dev`, root)) throw new Error(`"${command}" failed: see above.`);
  }
  if (Number.parseInt(process.versions.node, 10) >= SUFFICIENT_NODE && existsSync(process.execPath)) {
    return process.execPath;
  }
  const folder = join(root, 'node_modules', 'node');
  const node = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (!existsSync(node)) {
    // The package fetches its program in an install script, which npm may have been told not to run.
    console.error(`Installing Node ${SUFFICIENT_NODE} into node_modules…`);
    run('node installArchSpecificPackage.js', folder);
  }
  if (!existsSync(node)) throw new Error(`Node ${SUFFICIENT_NODE} could not be installed. Install it and try again.`);
  return realpathSync(node);
}
