import type { Command } from 'commander';

export interface ColorFlags {
  color?: boolean;
}

export function addColorFlags(command: Command): Command {
  return command
    .option('--color', 'use colour also where the output is no terminal')
    .option('--no-color', 'use no colour, as with NO_COLOR');
}

export function wantsColor({ color }: ColorFlags, toTerminal: boolean = process.stdout.isTTY): boolean {
  return color ?? (Boolean(toTerminal) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}
