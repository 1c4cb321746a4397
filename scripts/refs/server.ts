import * as v from 'valibot';
import type { Origin, StoredRecord } from '../../lib/references/authority-index.ts';
import { createQueue } from '../../lib/sources/queue.ts';
import { SRU_PACE, sruName } from '../../lib/sources/services.ts';
import { searchSru } from '../../lib/sources/sru.ts';
import { SourceUnavailable } from '../../lib/sources/unavailable.ts';
import { type SruServer, SruServerSchema, sruId } from '../../lib/store/settings-sources.ts';
import { Unusable } from './call.ts';
import { warn } from './streams.ts';

export interface ServerAnswer {
  records?: StoredRecord[];
  /** The server's name, where it gave no usable answer. */
  unavailable?: string;
}

function checked(given: SruServer): SruServer {
  const result = v.safeParse(SruServerSchema, given);
  if (result.success) return result.output;
  throw new Unusable(
    v.getDotPath(result.issues[0]) === 'index'
      ? `--sru-index must be the name of a CQL index, such as dc.title, not “${given.index}”.`
      : '--sru must be an http or https address with no user name, such as https://sru.example/authorities.',
  );
}

/** Asks a server for one heading after another, at the extension's pace and with its back-off. */
export function serverAsker(given: SruServer): (heading: string) => Promise<ServerAnswer> {
  const server = checked(given);
  const origin: Origin = { id: sruId(server), kind: 'service', name: sruName(server) };
  const queue = createQueue(SRU_PACE, { load: async () => undefined, save: async () => {} });
  return async (heading) => {
    try {
      const records = await queue.run({ order: 0, urgent: false }, () => searchSru(server, heading));
      return { records: records.map((record) => ({ record, origin })) };
    } catch (error) {
      if (!(error instanceof SourceUnavailable)) throw error;
      warn(`${origin.name}: source unavailable for “${heading}”. ${error.message}`);
      return { unavailable: origin.name };
    }
  };
}
