import { fold } from './fold.ts';

// Relator terms and codes as catalogues print them after a name, folded.
const ROLES = new Set(
  `author,joint author,authors,main author,editor,joint editor,ed,eds,translator,tr,trans,illustrator,ill,illus,compiler,comp,
  composer,conductor,performer,narrator,reader,actor,singer,vocalist,director,producer,screenwriter,photographer,artist,creator,
  contributor,arranger,arranger of music,librettist,lyricist,instrumentalist,musician,interviewer,interviewee,speaker,host,
  publisher,printer,engraver,cartographer,annotator,adapter,commentator,colorist,letterer,cover artist,designer,book designer,
  film director,film producer,television director,television producer,voice actor,cinematographer,production company,distributor,
  issuing body,sponsoring body,sponsor,host institution,degree granting institution,degree supervisor,thesis advisor,honoree,honouree,
  dedicatee,former owner,donor,editor of compilation,writer of introduction,writer of foreword,writer of preface,writer of afterword,
  writer of added commentary,writer of added text,writer of supplementary textual content,author of introduction,other,organizer,
  aut,edt,trl,cmp,cnd,prf,nrt,ctb,drt,pht,aui,oth,pbl,isb,
  verfasser,verfasserin,verf,herausgeber,herausgeberin,hrsg,hg,ubersetzer,ubersetzerin,ubers,illustratorin,mitwirkender,mitwirkende,
  mitwirkender r,bearbeiter,bearbeiterin,bearb,komponist,komponistin,erzahler,erzahlerin,sprecher,sprecherin,regisseur,regisseurin,
  schauspieler,schauspielerin,fotograf,fotografin,sonstige,herausgebendes organ,
  auteur,autrice,auteure,auteur du texte,editeur,editeur scientifique,directeur de publication,directeur de these,traducteur,traductrice,
  trad,illustrateur,illustratrice,prefacier,compositeur,interprete,realisateur,acteur,collaborateur,photographe,narrateur,scenariste,
  autor,autora,editora,traductor,traductora,ilustrador,ilustradora,compilador,coordinador,prologuista,tradutor,organizador,
  autore,curatore,traduttore,illustratore,avtor,urednik,prevajalec,ilustrator,prevodilac,forfattare,oversattare,redaktor,
  автор,авт,редактор,ред,переводчик,пер,составитель,сост,аутор,уредник,преводилац,преводач,
  著,著者,编,編,主编,主編,译,訳,譯,編著,지음,옮김,저,مؤلف,محرر,مترجم,מחבר,עורך,מתרגם`
    .split(',')
    .map(fold),
);

function isRole(text: string): boolean {
  return text.split(/[,;/&]| and | et | und /).every((part) => ROLES.has(fold(part)));
}

const BRACKETED = /[\s,¬]*\[[^[\]]*\][\s.,;]*$/;
const IN_PARENTHESES = /[\s,]*\(([^()]*)\)[\s.,;]*$/;
const AFTER_PUNCTUATION = /(?:[,;،]|(?<=[-.)\d])\s|\s[-–]\s)\s*(\p{L}[\p{L}\p{M} /]*)[\s.,;]*$/u;

function withoutLastRole(text: string): string {
  // No heading ends in square brackets, so whatever stands there is a role.
  const bracketed = BRACKETED.exec(text);
  if (bracketed) return text.slice(0, bracketed.index);
  const role = [IN_PARENTHESES.exec(text), AFTER_PUNCTUATION.exec(text)].find((found) => isRole(found?.[1] ?? ''));
  if (!role) return text;
  const name = text.slice(0, role.index);
  // In "Harris, Ed" the last word is the forename.
  const isForename = /^,\s*\p{Lu}\p{Ll}+[\s.,;]*$/u.test(role[0]) && !/[,\s]/.test(name.trim());
  return isForename ? text : name;
}

/** A name without the roles printed after it: ", author.", " (Editor)", " [VerfasserIn]". */
export function withoutRoles(text: string): string {
  const shorter = withoutLastRole(text);
  return shorter === text || !shorter.trim() ? text : withoutRoles(shorter);
}
