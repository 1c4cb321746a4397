import { fold } from './fold.ts';

// Relator terms and codes as catalogues print them after a name.
const PRINTED_ROLES = `author,joint author,authors,main author,editor,joint editor,ed,eds,translator,tr,trans,illustrator,ill,illus,compiler,comp,
  composer,conductor,performer,narrator,reader,actor,singer,vocalist,director,producer,screenwriter,photographer,artist,creator,
  contributor,arranger,arranger of music,librettist,lyricist,instrumentalist,musician,interviewer,interviewee,speaker,host,
  publisher,printer,engraver,cartographer,annotator,adapter,commentator,colorist,letterer,cover artist,designer,book designer,
  film director,film producer,television director,television producer,voice actor,cinematographer,production company,distributor,
  issuing body,sponsoring body,sponsor,host institution,degree granting institution,degree supervisor,thesis advisor,honoree,honouree,
  dedicatee,former owner,donor,editor of compilation,writer of introduction,writer of foreword,writer of preface,writer of afterword,
  writer of added commentary,writer of added text,writer of supplementary textual content,author of introduction,other,organizer,
  pseud,et al,writer,joint ed,adaptor,abridger,choreographer,presenter,on-screen presenter,dissertant,addressee,respondent,
  aut,edt,trl,cmp,cnd,prf,nrt,ctb,drt,pht,aui,oth,pbl,isb,cre,aus,sng,itr,lyr,lbt,hnr,dgg,dgs,ths,wpr,wst,
  verfasser,verfasserin,verf,herausgeber,herausgeberin,hrsg,hg,ubersetzer,ubersetzerin,ubers,illustratorin,mitwirkender,mitwirkende,
  mitwirkender r,bearbeiter,bearbeiterin,bearb,komponist,komponistin,erzahler,erzahlerin,sprecher,sprecherin,regisseur,regisseurin,
  schauspieler,schauspielerin,fotograf,fotografin,sonstige,herausgebendes organ,
  geistiger schopfer,gefeierter,gefeierte,akademischer betreuer,grad-verleihende institution,begrunder,kunstler,interpret,
  auteur,autrice,auteure,auteur du texte,editeur,editeur scientifique,directeur de publication,directeur de these,traducteur,traductrice,
  trad,illustrateur,illustratrice,prefacier,compositeur,interprete,realisateur,acteur,collaborateur,photographe,narrateur,scenariste,
  editrice,directeur,directrice,realisatrice,dessinateur,coloriste,adaptateur,annotateur,postfacier,commentateur,chef d'orchestre,
  autor,autora,editora,traductor,traductora,ilustrador,ilustradora,compilador,coordinador,prologuista,tradutor,organizador,
  autore,curatore,traduttore,illustratore,avtor,urednik,prevajalec,ilustrator,prevodilac,forfattare,oversattare,redaktor,
  pengarang,penerjemah,penyunting,
  автор,авт,редактор,ред,переводчик,пер,составитель,сост,аутор,уредник,преводилац,преводач,
  著,著者,编,編,主编,主編,译,訳,譯,編著,지음,옮김,저,مؤلف,محرر,مترجم,מחבר,עורך,מתרגם`;
let folded: Set<string> | undefined;

/** "Verfasser*in", "Herausgeber/-in", "Mitwirkende(r)". */
const BOTH_GENDERS = /(?:[*:_/]-?|\()(?:in|r|e|a)\)?(?!\p{L})/gu;
/** "Auteur de la lettre", "Verfasser eines Vorworts": a role with what it was a role in. */
const OBJECT = /(?<=(?:writer|eur|rice|Verfasser|Verfasser[iI]n)) (?:(?:of|de|du|des|von|eines|einer) |d['’]).*/;

function isRole(text: string): boolean {
  const roles = text.replace(BOTH_GENDERS, '').split(/[,;/&]| and | et (?!al)| und /);
  folded ??= new Set(PRINTED_ROLES.split(',').map(fold));
  const known = folded;
  return roles.every((role) => known.has(fold(role)) || known.has(fold(role.replace(OBJECT, ''))));
}

// No heading ends in square brackets, an address or a control number, so whatever stands there is not part of it.
const APPENDED = /(?:\[[^[\]]*\]|https?:\/\/\S+|\((?:[A-Z]{2}-\w+|OCoLC|DLC)\)\s?[a-z]{0,3} ?\d[\dX-]*)$/;
const IN_PARENTHESES = /\(((?:[^()]|\(\w{1,2}\))*)\)$/;
const AFTER_PUNCTUATION = /(?:[,;،]|(?<=[-.)\d*>])\s|\s[-–]\s)\s*(\p{L}(?:[\p{L}\p{M} /*:_'’]|(?<! )-(?![- ]))*)$/u;
/** With no punctuation before it, only case or script tells a role from a name. */
const AFTER_FORENAME = /,[^,]*?\p{Lu}[\p{Ll}\p{M}]+( (?:\p{Ll}[\p{Ll}\p{M} ]+|Verfasser\w*|Herausgeber\w*))$/u;
const AFTER_SPACE = / ([\p{sc=Han}\p{sc=Hangul}]{1,2})$/u;

/** Where the last role begins, with the punctuation that leads to it. */
function roleAt(text: string): number | undefined {
  const appended = APPENDED.exec(text);
  if (appended) return appended.index;
  const unpunctuated = AFTER_FORENAME.exec(text)?.[1];
  if (unpunctuated && isRole(unpunctuated)) return text.length - unpunctuated.length;
  const role = [IN_PARENTHESES, AFTER_PUNCTUATION, AFTER_SPACE]
    .map((pattern) => pattern.exec(text))
    .find((found) => found && isRole(found[1] ?? ''));
  if (!role) return undefined;
  // In "Harris, Ed" and "Van Dyke, Ed" the last word is the forename.
  const name = text.slice(0, role.index).trim();
  const isForename = /^,\s*\p{Lu}\p{Ll}+$/u.test(role[0]) && (role[1] === 'Ed' ? !/,/.test(name) : !/[,\s]/.test(name));
  return isForename ? undefined : role.index;
}

/** A name with one role less at each step. The last of them may be a qualifier: "Lloyd, Jim (Editor), author". */
export function withFewerRoles(text: string): string[] {
  const at = roleAt(text.replace(/(?<![\s.,;])[\s.,;]+$/, ''));
  const name = text.slice(0, at).replace(/(?<![\s,¬])[\s,¬]+$/, '');
  return at === undefined || !name ? [] : [name, ...withFewerRoles(name)];
}

/** A name without the roles printed after it: ", author.", " (Editor)", " [VerfasserIn]". */
export function withoutRoles(text: string): string {
  return withFewerRoles(text).at(-1) ?? text;
}
