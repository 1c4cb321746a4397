import adis from '../../assets/catalogues/systems/adis.json' with { type: 'json' };
import aspen from '../../assets/catalogues/systems/aspen.json' with { type: 'json' };
import bibliocommons from '../../assets/catalogues/systems/bibliocommons.json' with { type: 'json' };
import blacklight from '../../assets/catalogues/systems/blacklight.json' with { type: 'json' };
import bnf from '../../assets/catalogues/systems/bnf.json' with { type: 'json' };
import cobiss from '../../assets/catalogues/systems/cobiss.json' with { type: 'json' };
import dnb from '../../assets/catalogues/systems/dnb.json' with { type: 'json' };
import dnbPortal from '../../assets/catalogues/systems/dnb-portal.json' with { type: 'json' };
import encore from '../../assets/catalogues/systems/encore.json' with { type: 'json' };
import enterprise from '../../assets/catalogues/systems/enterprise.json' with { type: 'json' };
import evergreen from '../../assets/catalogues/systems/evergreen.json' with { type: 'json' };
import koha from '../../assets/catalogues/systems/koha.json' with { type: 'json' };
import pica from '../../assets/catalogues/systems/pica.json' with { type: 'json' };
import pmb from '../../assets/catalogues/systems/pmb.json' with { type: 'json' };
import polaris from '../../assets/catalogues/systems/polaris.json' with { type: 'json' };
import primo from '../../assets/catalogues/systems/primo.json' with { type: 'json' };
import primoNde from '../../assets/catalogues/systems/primo-nde.json' with { type: 'json' };
import sisis from '../../assets/catalogues/systems/sisis.json' with { type: 'json' };
import vufind from '../../assets/catalogues/systems/vufind.json' with { type: 'json' };
import webpac from '../../assets/catalogues/systems/webpac.json' with { type: 'json' };
import worldcat from '../../assets/catalogues/systems/worldcat.json' with { type: 'json' };
import type { Profile } from './profile.ts';

/** The first that recognises a page wins. Aspen shares VuFind's paths and Encore WebPAC's classes, so they come before those. */
export const SYSTEMS = [
  koha,
  aspen,
  vufind,
  blacklight,
  evergreen,
  primo,
  primoNde,
  bibliocommons,
  encore,
  webpac,
  polaris,
  enterprise,
  worldcat,
  pica,
  dnb,
  dnbPortal,
  sisis,
  adis,
  pmb,
  cobiss,
  bnf,
] as Profile[];
