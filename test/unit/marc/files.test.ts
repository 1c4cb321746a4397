import { gzipSync } from 'node:zlib';
import { Zip, ZipDeflate, ZipPassThrough, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { toXml } from '../../support/marcxml.ts';
import { person, raw, read, refusal, toIso } from './support.ts';

const iso = toIso([person('First')]);
const xml = Buffer.from(toXml([person('Second')]));
const many = toIso(Array.from({ length: 20_000 }, (_, at) => person(`Name ${at * 7919}`)));

/** As written to a pipe: the sizes follow each member. */
function streamedZip(files, Member) {
  const parts = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [name, bytes] of Object.entries(files)) {
    const member = new Member(name);
    zip.add(member);
    member.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(parts);
}

/** Entries are [name, bytes, type]. The reader does not look at the other parts of a header. */
function tar(...entries) {
  const parts = entries.flatMap(([name, bytes, type = '0']) => {
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write(type, 156);
    header.write('ustar\x0000', 257);
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...parts, Buffer.alloc(200_000)]);
}

function changed(bytes, at, change) {
  const copy = Buffer.from(bytes);
  copy[at < 0 ? copy.length + at : at] ^= change;
  return copy;
}

test.each([
  ['nothing', '', 'empty', /empty/],
  ['blank lines', '\ufeff \r\n\r\n', 'empty', /empty/],
  ['an empty gzip file', gzipSync(''), 'empty', /empty/],
  ['an error page', '<!DOCTYPE html>\n<html><title>404 Not Found</title>', 'html', /HTML page \(“404 Not Found”\)/],
  ['XHTML', '<?xml version="1.0"?><!-- x --><html xmlns="x"><body/></html>', 'html', /HTML/],
  ['a PDF', '%PDF-1.7\n100 0 obj', 'not-marc', /PDF/],
  ['CSV', 'id,name\n100,"Twain, Mark"\n400,Clemens\n', 'not-marc', /CSV/],
  ['prose', '100 years ago, they wrote.\nIt cost $5.', 'not-marc', /plain text/],
  ['other XML', '<?xml version="1.0"?><rss><channel/></rss>', 'not-marc', /XML.*<rss>/],
  ['other records', '<records><record><name>Twain</name></record></records>', 'not-marc', /XML/],
  ['other JSON', '{"leader": "Twain", "fields": [{"name": "a"}]}', 'not-marc', /JSON/],
  ['JSON-LD', gzipSync('{"@context": "x", "@graph": []}\n'), 'not-marc', /linked data/],
  ['RDF/XML', '<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="x"></rdf:RDF>', 'not-marc', /linked data/],
  ['N-Triples', '<http://a.example/1> <http://a.example/label> "Twain" .\n', 'not-marc', /linked data/],
  ['PICA', '003@ $0118624822\n028A $dMark$aTwain\n', 'not-marc', /PICA/],
  ['MAB2', '### 00123nM2.01200024      p\n001 1\n800 Twain, Mark\n', 'not-marc', /MAB2/],
  ['a flat file', '*** DOCUMENT BOUNDARY ***\nFORM=PERSONAL\n.100. 1 |aTwain\n', 'not-marc', /SirsiDynix/],
  ['CDS/ISIS', iso.toString().replaceAll('\x1e', '#').replace('\x1d', '#'), 'not-marc', /ISIS/],
  ['zeros', Buffer.alloc(1000), 'not-marc', /binary/],
  ['a workbook', zipSync({ '[Content_Types].xml': xml }), 'not-marc', /spreadsheet/],
  ['an empty zip file', zipSync({}), 'not-marc', /no files/],
  ['a zip of other things', zipSync({ 'a.pdf': raw('%PDF-') }), 'not-marc', /^a\.pdf: .*PDF/],
  ['bzip2', 'BZh91AY&SY', 'bad-archive', /bzip2/],
  ['a zip with a password', changed(zipSync({ a: iso }), 6, 1), 'bad-archive', /password/],
  ['a wrong gzip checksum', changed(gzipSync(iso), -6, 1), 'bad-archive', /checksum/],
  ['a changed letter in a zip', changed(zipSync({ a: iso }, { level: 0 }), 90, 1), 'bad-archive', /checksum/],
  ['the first bytes of a gzip file', gzipSync(iso).subarray(0, 14), 'bad-archive', /cut off/],
  ['four layers of gzip', gzipSync(gzipSync(gzipSync(gzipSync(iso)))), 'limit', /packed more than 3/],
])('refuses %s by name', async (_, file, code, message) => {
  expect(await refusal(file)).toMatchObject({ name: 'MarcFileError', code, message: expect.stringMatching(message) });
});

describe('gzip', () => {
  test('joined members are one file, and padding is ignored', async () => {
    const { items } = await read(Buffer.concat([gzipSync(iso), gzipSync(many), gzipSync(iso), Buffer.alloc(512)]));
    expect(items).toHaveLength(20_002);
  });
});

describe('tar', () => {
  test('every member that is MARC is read, under its whole name', async () => {
    const file = tar(
      ['data/', raw(''), '5'],
      ['././@LongLink', raw('data/a long name.mrc\0'), 'L'],
      ['data/a long', iso],
      ['data/._b.xml', raw('\0\x05\x16\x07')],
      ['PaxHeader', raw('19 path=data/b.xml\n'), 'x'],
      ['b', xml],
      ['c.mrc.gz', gzipSync(iso)],
    );
    for (const bytes of [file, gzipSync(file)]) {
      const { items, headings } = await read(bytes);
      expect(headings).toEqual(['First', 'Second', 'First']);
      expect(items.map(({ where }) => where.member)).toEqual(['data/a long name.mrc', 'data/b.xml', 'c.mrc.gz']);
    }
  });

  test('the checksum of the gzip file around it is checked', async () => {
    expect((await refusal(changed(gzipSync(tar(['a', iso])), -6, 1))).message).toMatch(/checksum/);
  });

  test('a cut-off file gives the records before the cut, and says so', async () => {
    const { headings, notices } = await read(tar(['a', many]).subarray(0, many.length / 2));
    expect(headings.length).toBeGreaterThan(9000);
    expect(notices.at(-1).message).toMatch(/cut off/);
  });
});

describe.each([
  ['with sizes first', zipSync],
  ['streamed', (files) => streamedZip(files, ZipDeflate)],
  ['streamed and stored', (files) => streamedZip(files, ZipPassThrough)],
])('zip %s', (_, pack) => {
  test('reads every member that is MARC, and names it', async () => {
    const { items, headings } = await read(
      pack({
        'read me.txt': raw('Our names. PK\x07\x08 and more text after it'),
        '__MACOSX/._a.mrc': raw('\0\x05\x16\x07'),
        'a.mrc': iso,
        'data/b.xml.gz': gzipSync(xml),
      }),
    );
    expect(headings).toEqual(['First', 'Second']);
    expect(items.map(({ kind, where }) => `${kind} ${where.member}`)).toEqual([
      'notice read me.txt',
      'record a.mrc',
      'record data/b.xml.gz',
    ]);
  });

  test('reads a large member whole', async () => {
    expect((await read(pack({ many, iso }))).items).toHaveLength(20_001);
  });
});

describe.each([
  ['gzip', gzipSync],
  ['zip', (bytes) => zipSync({ 'folder/': new Uint8Array(), 'folder/a': bytes })],
])('%s', (_, pack) => {
  test('a cut-off file gives the records before the cut, and says so', async () => {
    const packed = pack(many);
    const { headings, notices } = await read(packed.subarray(0, packed.length * 0.8));
    expect(headings.length).toBeGreaterThan(10_000);
    expect(headings.at(-1)).toBe(`Name ${(headings.length - 1) * 7919}`);
    expect(notices.at(-1).message).toMatch(/cut off/);
  });

  test('a file that expands without measure is refused', async () => {
    const error = await refusal(pack(Buffer.concat([iso, Buffer.alloc(40e6, 'x')])));
    expect(error).toMatchObject({ code: 'limit', message: expect.stringMatching(/250 times/) });
  });
});
