#!/usr/bin/env node
import { version } from '../../package.json';
import { InputError, messageOf } from '../model/inputError.ts';
import { quoted } from '../model/place.ts';
import { COMMANDS } from './commands.ts';
import { Arguments } from './flags.ts';
import { commandHelp, overview } from './help.ts';
import { exitCodeOf, print, warn } from './output.ts';

async function main(args: string[]): Promise<void> {
  const wantsHelp = args[0] === 'help' || args.includes('--help') || args.includes('-h');
  const words = args[0] === 'help' ? args.slice(1) : args;
  const isNamed = words.length > 0 && !words[0].startsWith('-');
  const name = isNamed ? words[0] : 'serve';
  if (!Object.hasOwn(COMMANDS, name)) {
    const known = Object.keys(COMMANDS).join(', ');
    throw new InputError(`${quoted(name)} is not a command. The commands are ${known}.`);
  }
  const lateName = isNamed ? undefined : words.find((word) => Object.hasOwn(COMMANDS, word));
  if (lateName && !wantsHelp)
    throw new InputError(`The command comes first: "headroom ${lateName} …".`);
  if (wantsHelp) return print(isNamed ? commandHelp(name) : overview());
  if (args[0] === '--version' || args[0] === '-v') return print(version);
  const command = COMMANDS[name];
  await command.run(new Arguments(name, command.flags, words.slice(isNamed ? 1 : 0)));
}

// A reader such as "head" may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main(process.argv.slice(2)).catch((error: unknown) => {
  warn(`headroom: ${messageOf(error)}`);
  process.exitCode = exitCodeOf(error);
});
