/** CREATE of a procedure, function, package, type or trigger. */
import { OracleError, Unsupported } from '../../errors/index.js';
import type { CreateUnit, Creation, UnitDefinition, UnitKind } from '../ast/index.js';
import type { Token } from '../lexer.js';
import { closeBlock, executableSection } from './blocks.js';
import { declarations } from './declarations.js';
import { typeBody, typeDefinition } from './object-types.js';
import type { Parser } from './parser.js';
import { readUnitOption, subprogramHeading, withBody } from './subprograms.js';
import { triggerBody, triggerHeader } from './triggers.js';

export function createUnit(p: Parser, first: Token, keyword: Token, kind: UnitKind, creation: Creation): CreateUnit {
  const trigger = kind === 'TRIGGER' ? triggerHeader(p) : undefined;
  const { line: firstLine, start: firstOffset } = (trigger ? p.token : keyword).span;
  const unit: CreateUnit = {
    kind: 'createUnit',
    orReplace: creation.orReplace,
    ifNotExists: creation.ifNotExists,
    name: creation.name,
    unit: kind,
    invokerRights: false,
    trigger,
    firstLine,
    firstOffset,
    span: first.span,
  };
  try {
    unit.definition = p.inDialect('plsql', () => p.whole(() => definition(p, keyword, unit)));
  } catch (failure) {
    if (!(failure instanceof OracleError || failure instanceof Unsupported)) throw failure;
    unit.failure = failure;
    p.advance(p.tokens.length);
  }
  unit.span = p.spanFrom(first);
  return unit;
}

function definition(p: Parser, keyword: Token, unit: CreateUnit): UnitDefinition {
  if (unit.trigger) return triggerBody(p, unit.trigger, unit.name);
  switch (unit.unit) {
    case 'PACKAGE':
    case 'PACKAGE BODY':
      return packageDefinition(p, unit);
    case 'TYPE':
      return typeDefinition(p, keyword, unit);
    case 'TYPE BODY':
      return typeBody(p, unit.name);
    default:
      return {
        form: 'subprogram',
        subprogram: withBody(p, subprogramHeading(p, keyword, unit.name, { unit }), unit.name),
      };
  }
}

function packageDefinition(p: Parser, unit: CreateUnit): UnitDefinition {
  const isBody = unit.unit === 'PACKAGE BODY';
  while ((!isBody || p.key === 'WRAPPED') && readUnitOption(p, unit));
  p.expectOneOf(['IS', 'AS']);
  const first = p.token;
  const declared = declarations(p, isBody ? 'body' : 'specification');
  const section = isBody && p.key === 'BEGIN' ? executableSection(p) : { statements: [], handlers: [] };
  return { form: 'package', block: closeBlock(p, first, declared, section, unit.name) };
}
