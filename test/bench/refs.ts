import { execSync } from 'node:child_process';
import { figure, heading, median } from './figures.ts';

const RUNS = 7;

export async function benchRefs(): Promise<void> {
  heading('Command line: one heading in the starter file');
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    execSync('npm run -s refs -- --file assets/starter.txt "Mark Twain"');
    return (performance.now() - start) / 1000;
  });
  figure(`from npm’s start to its exit, median of ${RUNS}`, median(times), 's', { atMost: 1 });
}
