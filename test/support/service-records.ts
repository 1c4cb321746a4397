import { parseLines } from '../../lib/marc/lines.ts';

// Model-written records with made-up numbers, for the mock services.

export const MARC21 = parseLines(`
001 n1
100 1# $a Twain, Mark, $d 1835-1910
400 1# $a Conte, Louis de, $d 1835-1910
500 1# $a Clemens, Samuel Langhorne, $d 1835-1910

001 n2
100 1# $a Twain, Mark, $d 1835-1910. $t Adventures of Tom Sawyer
400 1# $a Twain, Mark, $d 1835-1910. $t Tom Sawyer

001 n3
100 1# $a Twain, Mark Antony, $d 1950-
400 1# $a Twain, M. A., $d 1950-

001 n4
100 1# $a Saint-Exupéry, Antoine de, $d 1900-1944
400 1# $a Exupéry, Antoine de Saint-, $d 1900-1944

001 n5
110 2# $a Union of American Republics
510 2# $w b $a Organization of American States

001 n6
110 2# $a Organization of American States
410 2# $a OAS
510 2# $w a $a Union of American Republics

001 n7
100 1# $a Goethe, Johann Wolfgang von, $d 1749-1832
400 1# $a Göthe, Johann Wolfgang von, $d 1749-1832

001 n8
100 0# $a Novalis, $d 1772-1801
400 1# $a Hardenberg, Friedrich von, $d 1772-1801

001 sh1
150 ## $a Cats
450 ## $a Felis catus
450 ## $a Katze

001 sh2
150 ## $a Cats $x Behavior
450 ## $a Cat behavior

001 sh3
150 ## $a Catsup
450 ## $a Ketchup
`);

export const UNIMARC = parseLines(`
001 00000001X
003 http://catalogue.bnf.fr/ark:/12148/cb00000001x
100 ## $a 20200101afrey50######ba0
200 #1 $a Saint-Exupéry $b Antoine de $f 1900-1944
400 #1 $a Exupéry $b Antoine de Saint- $f 1900-1944

001 000000028
003 http://catalogue.bnf.fr/ark:/12148/cb000000028
100 ## $a 20200101afrey50######ba0
200 #1 $a Saint-Exupéry $b Antoine de $f 1650-1700

001 000000036
003 http://catalogue.bnf.fr/ark:/12148/cb000000036
100 ## $a 20200101afrey50######ba0
200 #1 $a Hugo $b Victor $f 1802-1885
400 #1 $a Hugo $b Victor-Marie $f 1802-1885

001 000000052
003 http://catalogue.bnf.fr/ark:/12148/cb000000052
100 ## $a 20200101afrey50######ba0
200 #0 $a Molière $f 1622-1673
400 #1 $a Poquelin $b Jean-Baptiste $f 1622-1673

001 000000044
003 http://catalogue.bnf.fr/ark:/12148/cb000000044
100 ## $a 20200101afrey50######ba0
250 ## $a Dyslexie
450 ## $a Cécité verbale
`);
