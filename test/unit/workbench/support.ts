import { parseLines } from '../../../lib/marc/lines.ts';
import type { StoredRecord } from '../../../lib/references/authority-index.ts';

export const stored = (text: string, name = 'test.txt'): StoredRecord[] =>
  parseLines(text).map((record) => ({ record, origin: { id: name, kind: 'file', name } }));

export const CHAIN = `001 h1
110 2# $a Harbour Board
410 2# $w nnna $a Old Harbour Office
510 2# $w b $a Port Authority

001 h2
110 2# $a Port Authority
410 2# $w d $a PA
510 2# $w a $a Harbour Board
510 2# $w b $a Ports Agency
680 ## $i Runs the docks.

001 h3
110 2# $a Ports Agency
510 2# $w a $a Port Authority
`;
