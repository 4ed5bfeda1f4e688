import { encodeLink } from '../formats/link/link.ts';
import { lengthWarning, linkAddress } from '../formats/link/linkAddress.ts';
import { InputError } from '../model/inputError.ts';
import { DEFAULT_SITE } from './defaults.ts';
import { loadSnapshot } from './files.ts';
import type { Arguments } from './flags.ts';
import { print, printJson, warn } from './output.ts';

export async function printLink(args: Arguments): Promise<void> {
  const site = args.text('site') ?? DEFAULT_SITE;
  if (!/^https?:/i.test(site) || !URL.canParse(site)) {
    throw new InputError('--site must be an address that starts with https:// or http://.');
  }
  const snapshot = await loadSnapshot(args.operand('model file or link'));
  const link = linkAddress(new URL(site).href, '#/plan', encodeLink(snapshot));
  const warning = lengthWarning(link);
  if (warning) warn(`Warning: ${warning}`);
  if (args.has('json')) printJson({ link });
  else print(link);
}
