// Writes public/marc8.json from the Library of Congress's MARC-8 code tables, as the Perl module MARC::Charset
// carries them (Debian: libmarc-charset-perl). It adds six East Asian punctuation marks that Innovative's systems
// write. yaz has a copy of the tables of its own, which the tests compare with.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { MARC8_VERSION, type Marc8Tables } from '../lib/marc/marc8.ts';

const DUMP = `
  my $table = MARC::Charset::Table->new;
  for (grep /:/, keys %{$table->db}) {
    my $code = $table->get_code($_);
    print join(' ', $code->charset, $code->marc, $code->ucs), "\\n";
  }`;

const rows = execFileSync('perl', ['-MMARC::Charset::Table', '-e', DUMP], { encoding: 'utf8' })
  .trim()
  .split('\n')
  .map((line) => {
    const [set = 0, code = 0, unicode = 0] = line.split(' ').map((hex) => Number.parseInt(hex, 16));
    return { set: String.fromCharCode(set), code, character: String.fromCodePoint(unicode) };
  })
  // Controls are the same in every set, and the decoder knows them.
  .filter(({ code }) => code > 0xff || (code > 0x20 && code < 0x7f))
  .sort((a, b) => a.set.charCodeAt(0) - b.set.charCodeAt(0) || a.code - b.code);

const sets: Marc8Tables['sets'] = {};
for (const { set, code, character } of rows) {
  const runs = sets[set] ?? [];
  sets[set] = runs;
  const last = runs.at(-1);
  if (last && last[0] + [...last[1]].length === code) last[1] += character;
  else runs.push([code, character]);
}

const source = 'Library of Congress, MARC 21 code tables (MARC-8 to Unicode). Public domain.';
const tables: Marc8Tables = { version: MARC8_VERSION, source, sets };
writeFileSync(new URL('../public/marc8.json', import.meta.url), `${JSON.stringify(tables)}\n`);
