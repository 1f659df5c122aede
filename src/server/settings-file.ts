/** The file that `serve --config` names: its keys, and their defaults. */
import * as z from 'zod';
import { isSecureUrl, type LtiPlatform, platformKey, usualEndpoints } from '../lms/lti/platform.js';
import { readGivenText } from '../rubric/index.js';
import { type Fault, faultText, YamlDocument } from '../rubric/yaml/document.js';
import { count, mapping, numeric } from '../rubric/yaml/shapes.js';
import { validate } from '../rubric/yaml/validate.js';
import { UserError } from '../user-error.js';

const MOST_SUBMISSION_BYTES = 32 * 2 ** 20;
const HOURS = 'a number above 0';

const text = z.string('text').min(1, 'text');
const flag = z.stringbool('true or false');
const counts = z.enum(['best', 'latest']);
const audience = z.enum(['student', 'instructor']);
const address = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
const proxy = text.refine((written) => address.safeParse(written).success, 'an IP address or a range of them');
const secureUrl = text.refine(isSecureUrl, 'an https address, or http on this machine, with no login in it');
const origin = secureUrl
  .refine((url) => !isSecureUrl(url) || new URL(url).href === `${new URL(url).origin}/`, 'an address with no path')
  .transform((url) => new URL(url).origin);

function list<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item, 'a list');
}

function countUpTo(least: number, most: number): z.ZodType<number> {
  return count(least).refine((number) => number <= most, `at most ${most}`);
}

const platform = mapping({
  kind: z.enum(['canvas', 'moodle', 'other']),
  url: secureUrl,
  clientId: text,
  deployments: list(text).min(1, 'a list with at least one item'),
  issuer: text.optional(),
  authUrl: secureUrl.optional(),
  keysUrl: secureUrl.optional(),
  tokenUrl: secureUrl.optional(),
  tokenAudience: text.optional(),
  frameOrigins: list(origin).default([]),
  keepManualGrades: flag.default(true),
}).transform(({ url, ...written }, context): LtiPlatform => {
  const merged = { ...usualEndpoints(written.kind, url), ...written };
  const { issuer, authUrl, keysUrl, tokenUrl } = merged;
  if (!issuer || !authUrl || !keysUrl || !tokenUrl) {
    context.addIssue('given issuer, authUrl, keysUrl and tokenUrl when its kind is "other"');
    return z.NEVER;
  }
  const tokenAudience = written.tokenAudience ?? tokenUrl;
  const frameOrigins = [new URL(url).origin, ...written.frameOrigins];
  return { ...merged, issuer, authUrl, keysUrl, tokenUrl, tokenAudience, frameOrigins };
});

const exercise = z.union(
  [text, mapping({ rubric: text, counts: counts.optional() })],
  'an id, a path or { rubric, counts }',
);

const settings = mapping({
  host: text.default('127.0.0.1'),
  port: countUpTo(0, 65535).default(8421),
  publicUrl: origin.optional(),
  trustProxy: list(proxy).default(['127.0.0.1', '::1']),
  data: text.default('plgrade-data'),
  exercises: list(exercise).default([]),
  counts: counts.default('best'),
  practice: flag.optional(),
  sessionHours: numeric(z.number(HOURS).positive(HOURS)).default(12),
  platforms: list(platform)
    .refine((all) => new Set(all.map(platformKey)).size === all.length, 'different in their issuer or clientId')
    .default([]),
  api: mapping({ audience: audience.default('student'), callbackUrl: secureUrl.optional() }).prefault({}),
  limits: mapping({
    submissionBytes: countUpTo(1, MOST_SUBMISSION_BYTES).default(2 * 2 ** 20),
    attemptsPerUser: count(1).default(200),
    perUserPerMinute: count(1).default(20),
    perAddressPerMinute: count(1).default(3000),
    apiPerMinute: count(1).default(6000),
    waiting: count(1).default(5000),
  }).prefault({}),
});

export type Settings = z.infer<typeof settings>;

/** Which of a student's attempts goes to the gradebook. */
export type Counts = z.infer<typeof counts>;

/** Only an instructor's result has feedback on hidden checks. */
export type Audience = z.infer<typeof audience>;

/** With no file, or an empty one, every setting has its default. */
export function readSettings(file: string | undefined): Settings {
  const defaults = settings.parse({});
  if (!file) return defaults;
  // Canvas's client ids are too long for a number.
  const document = new YamlDocument(readGivenText(file), file, { allText: true, refusal });
  if (document.root === null) return defaults;
  return validate(document, settings, 'These are not settings, which are keys such as publicUrl and exercises.');
}

function refusal(faults: Fault[]): UserError {
  return new UserError(faults.map(faultText).join('\n'), "The settings are described in plgrade's docs/service.md.");
}
