/** How an HTML page leaves the service. */
import type { FastifyReply } from 'fastify';
import type { Markup } from '../../report/html/views/markup.js';
import type { Config } from '../config.js';

/** No inline script or style, nothing from elsewhere, and frames only in the platforms' pages. */
export function contentPolicy({ platforms }: Config): string {
  const ancestors = [...new Set(platforms.flatMap(({ frameOrigins }) => frameOrigins))].join(' ') || "'none'";
  const sources = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:";
  return `${sources}; base-uri 'none'; frame-ancestors ${ancestors}`;
}

export function sendPage(reply: FastifyReply, page: Markup): FastifyReply {
  return reply.type('text/html; charset=utf-8').send(page.source);
}
