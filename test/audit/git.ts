import { execFileSync } from 'node:child_process';

export function gitIn(cwd: string) {
  const settings = [
    'user.name=Test',
    'user.email=test@example.com',
    'commit.gpgsign=false',
    'protocol.file.allow=always',
  ];
  return (...args: string[]) =>
    execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
}
