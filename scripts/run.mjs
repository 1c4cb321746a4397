// Runs a TypeScript script on the project's own Node, from any Node 20 or later.
import { spawnSync } from 'node:child_process';

const run = spawnSync('node_modules/node/bin/node', process.argv.slice(2), { stdio: 'inherit' });
process.exit(run.status ?? 1);
