import type { Fault } from '../../lib/references/audit/finding.ts';

/** For each fault, records that have it and no other, and the headings that its finding must name. */
export const PLANTED: Record<Fault, { records: string; names: string[] }> = {
  contradiction: {
    records: '110 2# $a Ash Club\n510 2# $w a $a Ash Society\n\n110 2# $a Ash Society\n510 2# $w a $a Ash Club',
    names: ['Ash Club', 'Ash Society'],
  },
  duplicate: {
    records: '001 b1\n100 1# $a Birch, Zoë\n\n001 b2\n100 1# $a Birch, Zoe.',
    names: ['Birch, Zoë', 'Birch, Zoe'],
  },
  variantIsOtherHeading: {
    records: '100 1# $a Cedar, Ann\n400 1# $a Cédar, A.\n\n100 1# $a Cedar, A.',
    names: ['Cedar, Ann', 'Cédar, A.', 'Cedar, A.'],
  },
  variantIsOwnHeading: {
    records: '110 2# $a Damson Co-op\n410 2# $a DAMSON CO OP',
    names: ['Damson Co-op', 'DAMSON CO OP'],
  },
  noNote: {
    records: '100 1# $a Elm, Eve\n500 1# $w nnnc $a Elder, Eve\n\n100 1# $a Elder, Eve\n500 1# $a Elm, Eve',
    names: ['Elm, Eve', 'Elder, Eve'],
  },
  noteOmitsHeading: {
    records: `100 1# $a Fir, Flo\n500 1# $w nnnc $a Fig, Flo

100 1# $a Fig, Flo\n500 1# $a Fir, Flo\n663 ## $a Search also under: $b Fern, Flo`,
    names: ['Fir, Flo', 'Fig, Flo'],
  },
  noRecordForNote: { records: '100 1# $a Gorse, Gil\n400 0# $w nnnb $a Gardener', names: ['Gorse, Gil', 'Gardener'] },
  unknownCode: { records: '100 1# $a Hazel, Hal\n400 1# $w q $a Hazel, Henry', names: ['Hazel, Hal', 'Hazel, Henry'] },
  targetIsOwnHeading: { records: '110 2# $a Ivy League\n510 2# $a Ivy League', names: ['Ivy League'] },
  targetIsVariant: {
    records: '150 ## $a Junipers\n550 ## $w g $a Softwoods\n\n150 ## $a Conifers\n450 ## $a Softwoods',
    names: ['Junipers', 'Softwoods', 'Conifers'],
  },
  targetNotEstablished: {
    records: `150 ## $a Kapok\n550 ## $w g $a Fibre trees

008 260101nn#bnannbbbn###########n#nnn#####d\n150 ## $a Fibre trees\n260 ## $i see particular trees, such as $a Kapok`,
    names: ['Kapok', 'Fibre trees'],
  },
  missingReciprocal: {
    records: '110 2# $a Larch Trust\n510 2# $w b $a Larch Fund\n\n110 2# $a Larch Fund',
    names: ['Larch Trust', 'Larch Fund'],
  },
  oneWay: {
    records: '100 1# $a Maple, Mo\n510 2# $w r $i Employer: $a Maple Works\n\n110 2# $a Maple Works',
    names: ['Maple, Mo', 'Maple Works'],
  },
  missingTarget: { records: '110 2# $a Nut Board\n510 2# $w a $a Nut Council', names: ['Nut Board', 'Nut Council'] },
};

export const ALL_PLANTED = `${Object.values(PLANTED)
  .map(({ records }) => records)
  .join('\n\n')}\n`;
