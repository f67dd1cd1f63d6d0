import { setFlagsFromString } from 'node:v8';
import { serve } from '../../../src/audit/workers/serve.js';
import { label, type Question } from './label.js';

// V8 would interpret the first run of a pattern, which takes ten times as long as the later ones.
setFlagsFromString('--no-regexp-tier-up');

serve(async (questions: Question[]) => questions.map(label));
