/** The words after CREATE, ALTER and DROP. */
import type { ErrorCode } from '../../errors/index.js';
import type { ObjectKind, ObjectName, UnitKind } from '../ast/index.js';
import { phrases } from './keywords.js';
import { objectName } from './names.js';
import type { Parser } from './parser.js';

const INVALID_NAME_CODES: Record<ObjectKind, ErrorCode> = {
  TABLE: 'ORA-00903',
  VIEW: 'ORA-00999',
  SEQUENCE: 'ORA-02277',
  INDEX: 'ORA-00953',
  SYNONYM: 'ORA-00995',
  USER: 'ORA-01935',
  ROLE: 'ORA-01937',
  PROCEDURE: 'ORA-04050',
  FUNCTION: 'ORA-04050',
  PACKAGE: 'ORA-04050',
  'PACKAGE BODY': 'ORA-04050',
  TRIGGER: 'ORA-04070',
  TYPE: 'ORA-02302',
  'TYPE BODY': 'ORA-02302',
};
const UNIT_KINDS = new Set(['PROCEDURE', 'FUNCTION', 'TRIGGER', 'PACKAGE', 'PACKAGE BODY', 'TYPE', 'TYPE BODY']);
const UNSUPPORTED_KINDS = phrases(`
  ANALYTIC VIEW, ATTRIBUTE DIMENSION, AUDIT POLICY, BIGFILE TABLESPACE, BLOCKCHAIN TABLE, CLUSTER,
  CONTEXT, CONTROLFILE, DATABASE LINK, DATABASE, DIMENSION, DIRECTORY, DISKGROUP, DOMAIN, EDITION, FLASHBACK ARCHIVE,
  HIERARCHY, IMMUTABLE TABLE, INDEXTYPE, JAVA, JSON, LIBRARY, MATERIALIZED VIEW, MATERIALIZED ZONEMAP, MLE, OPERATOR,
  OUTLINE, PFILE, PLUGGABLE DATABASE, PRIVATE OUTLINE, PRIVATE TEMPORARY TABLE, PROFILE, PROPERTY GRAPH, RESOURCE COST,
  RESTORE POINT, ROLLBACK SEGMENT, SCHEMA, SHARED, SMALLFILE TABLESPACE, SNAPSHOT, SPFILE, SYSTEM, TABLESPACE,
  TEMPORARY TABLESPACE, UNDO TABLESPACE, VECTOR INDEX`);

/** `verb` names the statement for a kind that the engine lacks, and `code` is the error for no kind at all. */
export function objectKind(p: Parser, verb: string, code: ErrorCode): ObjectKind {
  if (p.accept('PACKAGE', 'BODY')) return 'PACKAGE BODY';
  if (p.accept('TYPE', 'BODY')) return 'TYPE BODY';
  if (Object.hasOwn(INVALID_NAME_CODES, p.key)) return p.advance().value as ObjectKind;
  const { span } = p.token;
  const phrase = UNSUPPORTED_KINDS.find((keys) => p.acceptPhrase(keys));
  return phrase ? p.unsupported(`${verb} ${phrase.join(' ')}`, span) : p.fail(code);
}

export function isUnitKind(kind: ObjectKind): kind is UnitKind {
  return UNIT_KINDS.has(kind);
}

export function nameOf(p: Parser, kind: ObjectKind): ObjectName {
  return objectName(p, INVALID_NAME_CODES[kind]);
}
