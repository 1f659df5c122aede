/** The shape of a rubric as it is written. Each `error` text completes "… must be". */
import * as z from 'zod';
import { COMMENT_TARGETS, CONSTRUCTS } from '../submission/index.js';
import { expectationShapes } from './expectations.js';
import { CATEGORIES } from './types.js';
import { count, filled, flag, mapping, numeric, scalar, some, text } from './yaml/shapes.js';

const name = z
  .string('a name')
  .regex(/^(?:"[^"]+"|(?:\p{L}|\$\{\w+\})(?:[\p{L}\d_$#]|\$\{\w+\})*)$/u, 'an Oracle name, with no schema or spaces');
const ID = 'made of letters, digits, "-", "_" and "."';
const id = z.union([z.string().regex(/^[\p{L}\d][\p{L}\d_.-]*$/u, ID), z.number()], ID);
const source = z.union([z.string(), mapping({ text: z.string('text') })], 'a path, or { text: … }');
const sources = z.union([source, z.array(source)], 'a path, or a list of them');

const step = mapping({
  as: name.optional(),
  run: filled.optional(),
  call: filled.optional(),
  replay: z.literal(true, 'true').optional(),
  input: some(scalar, 'a value').optional(),
  inject: filled.optional(),
  ...expectationShapes(),
  like: z.enum(['solution']).optional(),
});

const events = some(z.enum(['insert', 'update', 'delete']), 'an event');
const trigger = mapping({ name: name.optional(), table: name.optional(), event: events.optional() });
const names = some(name, 'a name').optional();
const need = mapping({
  trigger: z.union([name, trigger], 'a name, or { table, event }').optional(),
  function: names,
  procedure: names,
  package: names,
  type: names,
  table: names,
  view: names,
  sequence: names,
});

const constructs = some(
  z.union([z.enum([...CONSTRUCTS.keys()]), mapping({ calls: z.string('a name') })], 'a construct, or { calls: NAME }'),
  'a construct',
);

const SHARE = 'a share such as 50% or 0.5';
const comments = mapping({
  of: some(z.enum(COMMENT_TARGETS), 'a kind of place').optional(),
  expect: count(1).optional(),
  full: z.union([z.string(), z.number()], SHARE).optional(),
});

const POINTS = 'a number, 0 or more';
const points = numeric(z.number(POINTS).min(0, POINTS));
const check = mapping({
  id,
  title: filled.optional(),
  category: z.enum(CATEGORIES).optional(),
  points,
  hint: text.optional(),
  hidden: flag.optional(),
  needs: some(need, 'a need such as { function: NAME }').optional(),
  steps: z.array(step, 'a list of steps, each starting with "-"').min(1, 'a list with at least one step').optional(),
  comments: comments.optional(),
  uses: constructs.optional(),
  avoids: constructs.optional(),
});

const intended = mapping({ change: filled, line: count(1).optional(), because: filled });

const budget = count(1).optional();

export const RUBRIC_SCHEMA = mapping({
  format: numeric(z.literal(1, '1, the only format that this version of plgrade reads')),
  id,
  title: filled,
  task: source.optional(),
  starter: source.optional(),
  solution: source.optional(),
  handouts: sources.optional(),
  setup: sources.optional(),
  owner: name.optional(),
  users: z.union([name, z.array(name)], 'a list of names').optional(),
  now: z.string('a date, as YYYY-MM-DD HH24:MI:SS').optional(),
  release: numeric(z.literal([19, 23], '19 or 23')).optional(),
  limits: mapping({ steps: budget, rows: budget, output: budget, memory: budget, depth: budget }).optional(),
  accept: z.record(z.string(), some(name, 'a name'), 'a set of keys, each with a list of names').optional(),
  checks: z.array(check, 'a list of checks, each starting with "-"').min(1, 'a list with at least one check'),
  intended: z.array(intended, 'a list of changes, each starting with "-"').optional(),
  pack: mapping({ hiddenChecks: count(0), hiddenPoints: points }).optional(),
});

export type WrittenRubric = z.infer<typeof RUBRIC_SCHEMA>;
export type WrittenCheck = z.infer<typeof check>;
export type WrittenStep = z.infer<typeof step>;
export type WrittenNeed = z.infer<typeof need>;
export type WrittenSource = z.infer<typeof source>;
