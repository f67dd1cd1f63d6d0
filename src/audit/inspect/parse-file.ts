import { settleFamilies } from '../../checks/families/settle.js';
import type { ProjectView } from '../../project/view.js';
import { withEncodingDoubts } from '../../sources/encoding-doubts.js';
import type { FileEncoding } from '../../sources/encoding.js';
import { extract } from '../../sources/extract.js';
import type { Refusal } from '../files/read.js';
import type { ParsedFile } from './run-checks.js';

export interface FileText {
  path: string;
  text: string;
  encoding: FileEncoding;
}

export async function parseFile(
  { path, text, encoding }: FileText,
  project: ProjectView,
): Promise<(ParsedFile & { ok: true }) | Refusal> {
  const extraction = withEncodingDoubts(await extract(path, text, project), text, encoding);
  return extraction.ok ? { ...settleFamilies(extraction), text, path, project } : extraction;
}
