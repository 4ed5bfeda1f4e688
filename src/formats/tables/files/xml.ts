import { Parser } from 'saxen';
import type { ZipEntry } from '../../plain/zip.ts';

/** Gives an attribute by its name. A name such as ":id" has any prefix. */
export type Attributes = (name: string) => string | undefined;

/** Tags come without their prefix. */
export interface XmlHandlers {
  open?(tag: string, attribute: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

function unprefixed(name: string): string {
  const colon = name.indexOf(':');
  return colon < 0 ? name : name.slice(colon + 1);
}

/** Parses a part of a workbook as it is unpacked, so that the whole of it is never in memory. */
export function readXml(
  entry: ZipEntry | undefined,
  handlers: XmlHandlers,
  onProgress?: (bytes: number) => void,
): void {
  if (!entry) return;
  let read = (): Record<string, string> => ({});
  let all: Record<string, string> | undefined;
  let decode = (text: string): string => text;
  const attribute: Attributes = (name) => {
    all ??= read();
    const value =
      all[name[0] === ':' ? (Object.keys(all).find((key) => key.endsWith(name)) ?? '') : name];
    return value?.includes('&') ? decode(value) : value;
  };
  const parser = new Parser()
    .on('error', (error) => {
      throw error;
    })
    .on('openTag', (tag, attributes, decodeEntities) => {
      read = attributes;
      all = undefined;
      decode = decodeEntities;
      handlers.open?.(unprefixed(tag), attribute);
    })
    .on('text', (text) => handlers.text?.(text.includes('&') ? decode(text) : text))
    .on('cdata', (text) => handlers.text?.(text))
    .on('closeTag', (tag) => handlers.close?.(unprefixed(tag)));
  const decoder = new TextDecoder();
  entry.stream((chunk) => {
    parser.write(decoder.decode(chunk, { stream: true }));
    onProgress?.(chunk.length);
  });
}
