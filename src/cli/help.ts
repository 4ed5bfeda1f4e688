import { COMMANDS } from './commands.ts';
import { columns } from './output.ts';

const FILE_NOTE =
  'A FILE is a model file, a Headroom workbook, a link in quotes, or - for standard input.';

export function overview(): string {
  const commands = Object.entries(COMMANDS).map(([name, { operands, summary }]) => [
    `${name} ${operands}`,
    summary,
  ]);
  return [
    'Headroom: who should get special care, and when?',
    'Usage: headroom [COMMAND] [flags]',
    columns(commands),
    `${FILE_NOTE}\nExit 2 means bad input, and exit 3 that no plan was found.`,
    '"headroom COMMAND --help" lists its flags. "headroom --version" prints the version.',
  ].join('\n\n');
}

export function commandHelp(name: string): string {
  const { operands, summary, flags } = COMMANDS[name];
  const rows = Object.entries(flags).map(([flag, { value = '', help }]) => [
    `--${flag} ${value}`,
    help,
  ]);
  const usage = `Usage: headroom ${`${name} ${operands}`.trim()} [flags]`;
  return [usage, `${summary}.`, columns(rows), ...(operands === 'FILE' ? [FILE_NOTE] : [])].join(
    '\n\n',
  );
}
