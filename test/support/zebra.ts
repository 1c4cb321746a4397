import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MarcRecord } from '../../lib/marc/record.ts';
import { toXml } from './marcxml.ts';

export const hasZebra = !spawnSync('zebraidx', ['-V']).error;

// Set up as Koha sets it up: MARCXML through the DOM filter, one word index over headings and tracings.
const INDEXING = `<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:m="http://www.loc.gov/MARC21/slim" xmlns:z="http://indexdata.com/zebra-2.0">
  <xsl:template match="/"><z:record><xsl:apply-templates select="//m:datafield"/></z:record></xsl:template>
  <xsl:template match="m:datafield">
    <xsl:if test="contains('12457', substring(@tag, 1, 1))">
      <xsl:for-each select="m:subfield[@code != 'w' and @code != 'i' and string(number(@code)) = 'NaN']">
        <z:index name="any:w"><xsl:value-of select="."/></z:index>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>
</xsl:transform>`;

const FILES = {
  'indexing.xsl': INDEXING,
  'filter.xml': `<dom xmlns="http://indexdata.com/zebra-2.0">
    <input><xmlreader level="1"/></input>
    <extract><xslt stylesheet="indexing.xsl"/></extract>
    <retrieve name="marcxml"/>
  </dom>`,
  'words.idx': 'index w\nposition 1\nicuchain words.xml\n',
  'words.xml': `<icu_chain locale="en">
    <transliterate rule="[[:P:][:S:]] > ' '"/>
    <transform rule="NFKD; [[:Mn:][:Lm:]] Remove; NFC; Lower"/>
    <tokenize rule="w"/>
    <transform rule="[:Z:] Remove"/>
  </icu_chain>`,
  'zebra.cfg': 'profilePath: .\nindex: words.idx\nrecordType: dom.filter.xml\nstoreData: 1\nencoding: UTF-8\n',
  'cql.txt': `set.cql = info:srw/cql-context-set/1/cql-v1.2
    index.cql.serverChoice = 1=any
    relation.all = 2=3
    relation.eq = 2=3
    structure.* = 4=1
    position.any = 3=3
    truncation.none = 5=100
  `.replace(/^ +/gm, ''),
};

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** A real SRU server on loopback that holds these records. */
export async function startZebra(records: MarcRecord[]): Promise<{ url: string; close(): Promise<void> }> {
  const cwd = mkdtempSync(join(tmpdir(), 'see-also-zebra-'));
  const port = await freePort();
  const front = `<yazgfs>
    <listen id="only">tcp:127.0.0.1:${port}</listen>
    <server listenref="only">
      <config>zebra.cfg</config>
      <cql2rpn>cql.txt</cql2rpn>
      <retrievalinfo><retrieval syntax="xml" name="marcxml"/></retrievalinfo>
    </server>
  </yazgfs>`;
  const files = { ...FILES, 'front.xml': front, 'records.xml': toXml(records) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  execFileSync('zebraidx', ['-d', 'authorities', 'update', 'records.xml'], { cwd, stdio: 'pipe' });

  // -S keeps it to one process, so that stopping it also ends the connections a browser holds open.
  const server = spawn('zebrasrv', ['-S', '-f', 'front.xml'], { cwd, stdio: 'ignore' });
  const exited = once(server, 'exit');
  const url = `http://127.0.0.1:${port}/authorities`;
  while (!(await fetch(url).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`zebrasrv ended with code ${server.exitCode}.`);
    await sleep(50);
  }
  return {
    url,
    async close() {
      server.kill('SIGKILL');
      await exited;
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}
