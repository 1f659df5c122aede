import type { FastifyReply, FastifyRequest } from 'fastify';
import type * as z from 'zod';
import { sha256 } from '../../grading/hashes.js';
import type { Markup } from '../../report/html/views/markup.js';
import type { Config } from '../config.js';
import { HttpError } from '../http-error.js';
import { type EncodedFile, filesOf, type workSchema } from '../work-request.js';

export interface ById {
  Params: { id: string };
}

/** No inline script or style, nothing from elsewhere, and frames only in the platforms' pages. */
export function contentPolicy({ platforms }: Config): string {
  const ancestors = [...new Set(platforms.flatMap(({ frameOrigins }) => frameOrigins))].join(' ') || "'none'";
  const sources = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:";
  return `${sources}; base-uri 'none'; frame-ancestors ${ancestors}`;
}

export function sendPage(reply: FastifyReply, page: Markup): FastifyReply {
  return reply.type('text/html; charset=utf-8').send(page.source);
}

export function bearerToken({ headers }: FastifyRequest): string {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
}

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

export function filesWithinLimit(work: z.infer<typeof workSchema>, config: Config): EncodedFile[] {
  const files = filesOf(work);
  const size = files.reduce((total, { base64 }) => total + Buffer.byteLength(base64, 'base64'), 0);
  if (size > config.limits.submissionBytes) throw tooLarge(config);
  return files;
}

/** The same for the same sender, Idempotency-Key and body. */
export function requestKey({ headers, body }: FastifyRequest, sender: string): string | undefined {
  const key = headers['idempotency-key'];
  return key ? sha256(JSON.stringify([sender, key, body])) : undefined;
}
