import { expect, test } from 'vitest';
import { parseIdentifier } from '../../../lib/headings/identifiers.ts';
import { nacoNormalise } from '../../../lib/headings/naco.ts';
import { withoutRoles } from '../../../lib/headings/roles.ts';

test.each([
  ', author.',
  ', joint author, writer of preface',
  ' (Editor)',
  ' (Autor, Erzähler)',
  ' (Verfasser*in)',
  ' (Pengarang)',
  ' (Mitwirkende(r))',
  ' ¬[Hrsg.]',
  ' translator',
  ' - Auteur',
  ', Éditeur scientifique',
  ', авт.',
  ' 著',
  ' et al.',
  ' (OCoLC)fst00000001',
])('%j is a role', (role) => {
  expect(withoutRoles(`Vale, Ann${role}`)).toBe('Vale, Ann');
});

test.each([
  'Harris, Ed',
  'Van Dyke, Ed',
  'Singer',
  'Vale, Ann (Poet)',
  'Vale, Ann Singer',
  'Tal, Otto von',
  'Oldland. Director of Mines',
  '[Anonymous]',
])('%j has no role', (text) => {
  expect(withoutRoles(text)).toBe(text);
});

test.each([
  ['http://id.loc.gov/authorities/names/n26000001', 'lc', 'n26000001'],
  ['(DLC)sh 26000001', 'lc', 'sh26000001'],
  ['https://d-nb.info/gnd/10000001X', 'gnd', '10000001x'],
  ['(DE-588)4000001-1', 'gnd', '4000001-1'],
  ['https://www.idref.fr/00000001X', 'idref', '00000001x'],
  ['https://catalogue.bnf.fr/ark:/12148/cb10000001z', 'bnf', '10000001'],
  ['FRBNF100000012', 'bnf', '10000001'],
  ['(constructor)1', 'constructor', '1'],
])('%s is a number of %s', (text, scheme, number) => {
  expect(parseIdentifier(text)).toEqual({ scheme, number });
});

test.each([
  ['Þórr Æsir-Łoki', 'thorr aesir loki'],
  ["[O'Hara’s]", 'ohara s'],
  ['\u0098The \u009ctides', 'tides'],
  ['R&D @ C++ #2', 'r&d @ c++ #2'],
  ['Straße ٣', 'strasse 3'],
  ['Йорк', 'иорк'],
  ['!!!', '!!!'],
])('NACO normalises %j as %j', (text, normal) => {
  expect(nacoNormalise(text)).toBe(normal);
});

test('NACO keeps the first comma of $a, unless it is last', () => {
  expect(nacoNormalise('Vale, Ann, Dame,', true)).toBe('vale, ann dame');
  expect(nacoNormalise('Vale,', true)).toBe('vale');
});
