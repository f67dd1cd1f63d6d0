import { execSync } from 'node:child_process';

console.log(execSync('git log --format=%s', { encoding: 'utf8' }).replace(/ *\(#\d+\)/g, ''));
