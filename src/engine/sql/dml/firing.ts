/** Fires the triggers of one DML statement. */
import { oracleError, OracleError, Unsupported } from '../../errors/index.js';
import { attemptCall, type Failure } from '../../plsql/calls.js';
import type { RoutineBody } from '../../plsql/symbols.js';
import { type CompiledTrigger, NEW_SLOT, OLD_SLOT } from '../../plsql/triggers.js';
import { compiledUnit } from '../../plsql/units.js';
import { Frame } from '../../runtime/frame.js';
import type { Runtime } from '../../runtime/runtime.js';
import { qualifiedName, type UnitDef } from '../../storage/definitions.js';
import { nullRow, type Row } from '../../storage/rows.js';
import type { TimingPoint, TriggerEvent, TriggerHeader } from '../../syntax/ast/index.js';
import { RecordValue } from '../../values/composite.js';

/** What a statement does to one table or view. */
export interface Changes {
  events: TriggerEvent[];
  /** The columns that it sets, for UPDATE OF and UPDATING. */
  updated: string[];
  /** The triggers that it fired last time, which a loop need not look for again. */
  lastArmed?: { env: Runtime; version: object; armed: Armed[] };
}

interface Armed {
  definition: UnitDef;
  code: CompiledTrigger;
}

function firesOn({ syntax }: UnitDef, event: TriggerEvent, { updated }: Changes): boolean {
  const { events, updateOf } = syntax.trigger as TriggerHeader;
  if (!events.includes(event)) return false;
  return event !== 'update' || updateOf.length === 0 || updateOf.some(({ name }) => updated.includes(name));
}

/** Oracle promises no order but that of FOLLOWS. In practice the newest trigger fires first. */
function inFiringOrder(triggers: UnitDef[]): UnitDef[] {
  if (triggers.length < 2) return triggers;
  const [ordered, entered] = [new Set<UnitDef>(), new Set<UnitDef>()];
  const place = (trigger: UnitDef): void => {
    if (entered.has(trigger)) return;
    entered.add(trigger);
    const leaders = trigger.syntax.trigger?.follows ?? [];
    triggers.filter(({ name }) => leaders.some((leader) => leader.name === name)).forEach(place);
    ordered.add(trigger);
  };
  triggers.toReversed().forEach(place);
  return [...ordered];
}

function arm(env: Runtime, subjectId: number, changes: Changes): Armed[] {
  const due = env.catalog
    .triggersOn(subjectId)
    .filter((unit) => unit.trigger?.enabled && changes.events.some((event) => firesOn(unit, event, changes)));
  return inFiringOrder(due).map((definition) => {
    const { unsupported, errors, trigger: code } = compiledUnit(env.state, definition);
    if (unsupported)
      throw new Unsupported(unsupported.feature).at(unsupported.position ?? definition.source, unsupported.origin);
    if (errors.length > 0 || !code) throw oracleError('ORA-04098', qualifiedName(definition));
    return { definition, code };
  });
}

export class Triggers {
  private readonly armed: Armed[];
  /** One for each trigger that has run. A compound trigger's state lives there for the statement. */
  private readonly frames: Frame[] = [];

  /** `width` is the number of columns of the table or view. */
  constructor(
    private readonly env: Runtime,
    subjectId: number,
    private readonly width: number,
    private readonly changes: Changes,
  ) {
    const { version } = env.catalog;
    const { lastArmed } = changes;
    this.armed =
      lastArmed?.env === env && lastArmed.version === version ? lastArmed.armed : arm(env, subjectId, changes);
    if (lastArmed?.armed !== this.armed) changes.lastArmed = { env, version, armed: this.armed };
  }

  fireStatement(point: 'before statement' | 'after statement'): void {
    if (this.armed.length > 0) for (const event of this.changes.events) this.fire(point, event);
  }

  /** A before-row trigger changes `newRow` in place. */
  fire(point: TimingPoint, event: TriggerEvent, newRow?: Row, oldRow?: Row): void {
    for (let at = 0; at < this.armed.length; at++) {
      const { code, definition } = this.armed[at];
      const section = code.sections.get(point);
      if (!section || !firesOn(definition, event, this.changes)) continue;
      const blank = nullRow(this.width + 1);
      const after = newRow ?? blank.slice();
      const before = oldRow ?? blank;
      if (!(newRow ?? oldRow) || code.when?.(this.env, after, before) !== false)
        this.run(at, section, event, after, before);
    }
  }

  private run(at: number, section: RoutineBody, event: TriggerEvent, newRow: Row, oldRow: Row): void {
    const { env } = this;
    const { restrictions, firing } = env;
    const { caller } = restrictions;
    const { definition, code } = this.armed[at];
    env.enterRecursiveSql();
    env.firing = { event, columns: this.changes.updated };
    restrictions.caller = 'trigger';
    let frame = this.frames.at(at);
    let failure: Failure | undefined;
    if (!frame) {
      frame = this.frames[at] = new Frame(env, code.declare.blankSlots.slice(), undefined);
      if (definition.syntax.trigger?.timing === 'compound') failure = attemptCall(code.declare, frame);
    }
    frame.slots[NEW_SLOT] = new RecordValue(newRow);
    frame.slots[OLD_SLOT] = new RecordValue(oldRow);
    failure ??= attemptCall(section, frame);
    env.leaveRecursiveSql();
    env.firing = firing;
    restrictions.caller = caller;
    if (!failure) return;
    const { thrown } = failure;
    if (thrown instanceof OracleError) thrown.trail.push(oracleError('ORA-04088', qualifiedName(definition)).entry);
    throw thrown;
  }
}
