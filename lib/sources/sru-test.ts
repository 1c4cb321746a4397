import { classify, isUsable } from '../authority/classify.ts';
import type { MarcRecord } from '../marc/record.ts';
import type { SruServer } from '../store/settings-sources.ts';
import { directGet } from './http.ts';
import type { Get } from './source.ts';
import { sru } from './sru.ts';
import { readSruReply } from './sru-reply.ts';
import { SourceUnavailable } from './unavailable.ts';

export type SruTest = { outcome: 'works' | 'noMatch' | 'notAuthority' } | { outcome: 'failed'; cause: string };

/** Looks a heading up as the background would, and tells a wrong database from a heading that is not there. */
export async function testSru(server: SruServer, heading: string): Promise<SruTest> {
  const sent: MarcRecord[] = [];
  const get: Get = (url, read) =>
    directGet()(url, async (body) => {
      sent.push(...((await readSruReply(body).catch(() => undefined))?.items ?? []));
      return read(body);
    });
  try {
    if ((await sru(server).search({ text: heading }, get)).length > 0) return { outcome: 'works' };
  } catch (error) {
    if (error instanceof SourceUnavailable) return { outcome: 'failed', cause: error.message };
    throw error;
  }
  const isOther = sent.length > 0 && !sent.some((record) => isUsable(classify(record)));
  return { outcome: isOther ? 'notAuthority' : 'noMatch' };
}
