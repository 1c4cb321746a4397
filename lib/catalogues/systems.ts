import koha from '../../assets/catalogues/systems/koha.json' with { type: 'json' };
import vufind from '../../assets/catalogues/systems/vufind.json' with { type: 'json' };
import type { Profile } from './profile.ts';

export const SYSTEMS = [koha, vufind] as Profile[];
