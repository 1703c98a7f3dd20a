import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { ListFileError } from '../list-file-error.js';
import type { Zip } from '../zip.js';

/** Names come without their namespace prefix, which differs between the programs that write workbooks. */
export interface XmlListener {
  open(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The parser scans an unfinished tag or text again with each chunk. A cell holds at most 32,767 characters. */
const MAX_TOKEN_BYTES = 1024 * 1024;
const STEP_BYTES = 16 * 1024;

export function damagedWorkbook(): ListFileError {
  return new ListFileError('unreadable', 'the workbook is damaged; save its sheet as CSV');
}

/** Parses one part of a workbook, and yields after each chunk of it. Entities of a DTD are never expanded. */
export async function* scanXml(zip: Zip, part: string, listener: XmlListener): AsyncGenerator<void> {
  const { Parser } = await import('saxen');
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let sinceLastTag = 0;
  let depth = 0;
  const parser = new Parser()
    .on('openTag', (tag, attributesOf, decode) => {
      sinceLastTag = 0;
      if (++depth > 100) throw damagedWorkbook();
      listener.open(local(tag), (name) => {
        const attributes = attributesOf() || {};
        const value =
          attributes[name] ?? Object.entries(attributes).find(([key]) => local(key) === name)?.[1];
        return value === undefined ? undefined : decode(value);
      });
    })
    .on('closeTag', (tag) => {
      depth--;
      listener.close?.(local(tag));
    })
    .on('text', (text, decode) => listener.text?.(decode(text)))
    .on('cdata', (text) => listener.text?.(text))
    .on('error', () => {
      throw damagedWorkbook();
    });
  const decoder = new TextDecoder();
  for await (const chunk of zip.read(part)) {
    for (let offset = 0; offset < chunk.length; offset += STEP_BYTES) {
      const piece = chunk.subarray(offset, offset + STEP_BYTES);
      if ((sinceLastTag += piece.length) > MAX_TOKEN_BYTES) throw damagedWorkbook();
      parser.write(decoder.decode(piece, { stream: true }));
      yield;
    }
  }
  parser.end();
  if (depth !== 0) throw damagedWorkbook();
}

export async function readXml(zip: Zip, part: string, listener: XmlListener): Promise<void> {
  const slicer = new TimeSlicer();
  const steps = scanXml(zip, part, listener);
  while (!(await steps.next()).done) await slicer.pauseIfDue();
}
