import { toXmlRecord, XML_END, XML_START } from '../marc/write-xml.ts';
import { toBytes } from './bytes.ts';
import { everyRecord } from './files.ts';

export const EXPORT_VERSION = 1;

/** A stored file as MARCXML, made as it is read. */
export function exportFile(id: string): ReadableStream<Uint8Array> {
  const batches = everyRecord(id);
  return new ReadableStream({
    start(controller) {
      controller.enqueue(toBytes(`${XML_START}<!-- See Also export, version ${EXPORT_VERSION} -->\n`));
    },
    async pull(controller) {
      const { done, value } = await batches.next();
      controller.enqueue(toBytes(done ? XML_END : value.map(toXmlRecord).join('')));
      if (done) controller.close();
    },
  });
}
