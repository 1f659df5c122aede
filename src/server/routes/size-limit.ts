/** The limit on the size of one submission. */
import type { Config } from '../config.js';
import { HttpError } from '../http-error.js';
import { type EncodedFile, filesOf, type SentWork } from '../work-request.js';

export function sizeText(bytes: number): string {
  return bytes >= 2 ** 20 ? `${Number((bytes / 2 ** 20).toFixed(1))} MB` : `${Number((bytes / 1024).toFixed(1))} KB`;
}

export function tooLarge({ limits }: Config): HttpError {
  const message = `The work is larger than the limit of ${sizeText(limits.submissionBytes)}.`;
  return new HttpError(413, message, 'Hand in only the code, as plain text.');
}

/** Leaves room for base64 and JSON's escapes. */
export function workBodyLimit({ limits }: Config): number {
  return 2 * limits.submissionBytes + 64 * 1024;
}

export function filesWithinLimit(work: SentWork, config: Config): EncodedFile[] {
  const files = filesOf(work);
  const size = files.reduce((total, { base64 }) => total + Buffer.byteLength(base64, 'base64'), 0);
  if (size > config.limits.submissionBytes) throw tooLarge(config);
  return files;
}
