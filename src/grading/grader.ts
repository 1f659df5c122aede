/** Rubric x submission -> result. */
import type { Database, Limits } from '../engine/index.js';
import { type Check, type Naming, namings, type Rubric, RubricError, withNames } from '../rubric/index.js';
import { decodeText, mentions, prepareBorrowedText, readSubmission } from '../submission/index.js';
import type { BorrowedText, InputFile, Submission, SubmissionFile } from '../submission/types.js';
import { CheckForms } from './check-forms.js';
import { CheckJudge, type Judged, ownBug } from './check-judge.js';
import { buildFixture, connectName } from './fixture.js';
import { install, type Work } from './install.js';
import { arrangeNotes, installationNotes, packNotes, slipsIn } from './notes.js';
import { rehearse } from './rehearse.js';
import { forStudent, makeResult, pointsNotJudged, type Result, sum, unjudgedResult } from './result.js';
import { shortLeash } from './run-check.js';
import { type Scope, scopeOf } from './scope.js';
import { answerOf } from './source-checks.js';

export interface GradeOptions {
  /** What the result calls the submission. The default is the names of its files. */
  name?: string;
  /** Forgives only the encoding and line ends. */
  strict?: boolean;
  /** Only an instructor's result has feedback on hidden checks. The default is `student`. */
  audience?: 'student' | 'instructor';
}

export interface Job {
  files: readonly InputFile[];
  options: GradeOptions;
}

export interface Graded {
  result: Result;
  files: SubmissionFile[];
}

/** Why a submission goes no further. */
interface Unjudged {
  status: 'needs-review' | 'unreadable';
  reason: string;
}

const MOST_DEFINITIONS = 1000;
const MOST_STATEMENTS = 10_000;

const NOTHING: Submission = { files: [], unreadFiles: [], notes: [], statements: [] };

/** Holds a rubric's fixture and parsed steps, so make one and use it for a whole class. */
export class Grader {
  private readonly fixture: Database;
  private readonly scope: Scope;
  private readonly borrowedText: BorrowedText;
  private readonly forms: CheckForms;
  private readonly installLimits: Limits;
  /** The rubric, with every `like: solution` replaced by what the solution gives. */
  readonly rubric: Rubric;

  /** Builds the fixture and tries the steps. Throws `RubricError` if either cannot work. */
  static async create(rubric: Rubric): Promise<Grader> {
    const { solution, release } = rubric;
    const files = solution && [textFile(solution.file, solution.text)];
    return new Grader(rubric, files ? await readSubmission(files, { strict: false, release }) : NOTHING);
  }

  private constructor(rubric: Rubric, solution: Submission) {
    this.rubric = rubric;
    this.fixture = buildFixture(rubric);
    this.scope = scopeOf(rubric, this.fixture);
    this.installLimits = shortLeash(rubric.limits);
    const given = [rubric.task, rubric.starter, ...rubric.handouts];
    this.borrowedText = prepareBorrowedText(given.map((handout) => handout?.text ?? ''));
    this.rubric = { ...rubric, checks: this.rehearsedChecks(this.install(solution)) };
    this.forms = new CheckForms(this.rubric.checks);
  }

  /** Grades one submission: its text, or its files. Never throws; a bug of ours gives a result that needs review. */
  async grade(work: string | readonly InputFile[], options: GradeOptions = {}): Promise<Result> {
    return (await this.gradeWithFiles(work, options)).result;
  }

  /** As `grade`, with the text of the files that were read, to which the result's lines refer. */
  async gradeWithFiles(work: string | readonly InputFile[], options: GradeOptions = {}): Promise<Graded> {
    const files = typeof work === 'string' ? [textFile(options.name ?? 'submission.sql', work)] : work;
    return (await this.gradeTogether([{ files, options }]))[0];
  }

  /**
   * As `gradeWithFiles` for each job. All are read, then all installed, then all judged, since each stage's code then
   * stays in the processor's caches. `onTurn` is told the index of each job as a stage turns to it.
   */
  async gradeTogether(jobs: readonly Job[], onTurn?: (index: number) => void): Promise<Graded[]> {
    const readings: (Submission | Unjudged)[] = [];
    for (const job of jobs) {
      onTurn?.(readings.length);
      readings.push(await this.read(job).catch(ownFault));
    }
    const installed = readings.map((reading, index) => {
      onTurn?.(index);
      return 'reason' in reading ? reading : (refusalOf(reading) ?? guarded(() => this.install(reading)));
    });
    return jobs.map(({ files, options }, index) => {
      onTurn?.(index);
      const reading = readings[index];
      const work = installed[index];
      const name = options.name ?? files.map((file) => file.name).join(', ');
      const judged = 'reason' in work ? work : guarded(() => this.judge(reading as Submission, work, name));
      const result = 'reason' in judged ? unjudgedResult(this.rubric, name, judged.status, judged.reason) : judged;
      return {
        result: options.audience === 'instructor' ? result : forStudent(result),
        files: 'reason' in reading ? [] : reading.files,
      };
    });
  }

  private async read({ files, options }: Job): Promise<Submission> {
    return readSubmission(this.withoutHandouts(files), {
      strict: options.strict ?? false,
      release: this.rubric.release,
    });
  }

  /** The task and an untouched starter often come back beside the answer, and the starter could replace it. */
  private withoutHandouts(files: readonly InputFile[]): InputFile[] {
    if (files.length < 2) return [...files];
    const handouts = [this.rubric.task, this.rubric.starter].map((handout) => handout?.text.trim());
    const own = files.filter(({ bytes }) => !handouts.includes(decodeText(bytes).text.trim()));
    return own.length > 0 ? own : [...files];
  }

  private install(submission: Submission): Work {
    return install(submission, this.fixture, this.scope, this.installLimits);
  }

  private namingsFor(work: Work): Naming[] {
    const answer = answerOf(work, false);
    return namings(this.rubric.accept, (choice) => mentions(answer, connectName(choice)));
  }

  private rehearsedChecks(solution: Work): Check[] {
    const { rubric } = this;
    const [naming] = this.namingsFor(solution);
    const rehearsals = rubric.checks.map((check) => rehearse(withNames(check, naming), rubric, solution));
    const faults = rehearsals.flatMap(({ fault }) => fault ?? []);
    if (faults.length > 0) throw new RubricError(faults);
    return rubric.checks.map((check, at) => ({
      ...check,
      steps: check.steps.map((step, index) => ({
        ...step,
        likeSolution: false,
        expect: rehearsals[at].likes.get(index) ?? step.expect,
      })),
    }));
  }

  private judge(submission: Submission, work: Work, name: string): Result {
    const judge = new CheckJudge(work, this.rubric.limits, this.borrowedText);
    const known = new Map<Check, Judged>();
    const attempts = this.namingsFor(work).map((naming) => {
      const { inRubricOrder, byId } = this.forms.under(naming);
      // By id, so that which check first meets an endless loop does not depend on the rubric's order.
      for (const check of byId) if (!known.has(check)) known.set(check, judge.judge(check));
      return inRubricOrder.map((check) => known.get(check) as Judged);
    });
    const best = attempts.reduce((leader, attempt) => (outscores(attempt, leader) ? attempt : leader));
    const checks = best.map(({ result }) => result);
    const notes = packNotes(this.rubric).concat(
      submission.notes,
      installationNotes(work, checks),
      slipsIn(answerOf(work, false).statements, work),
    );
    for (const judged of best) if (judged.notes.length > 0 && !judged.result.hidden) notes.push(...judged.notes);
    const files = submission.files.map((file) => file.name);
    return makeResult(this.rubric, name, checks, arrangeNotes(notes, files));
  }
}

function ownFault(error: unknown): Unjudged {
  return { status: 'needs-review', reason: ownBug(error) };
}

function guarded<T>(stage: () => T): T | Unjudged {
  try {
    return stage();
  } catch (error) {
    return ownFault(error);
  }
}

function refusalOf(submission: Submission): Unjudged | undefined {
  if (submission.unreadable) return { status: 'unreadable', reason: submission.unreadable };
  const reason = excessIn(submission);
  return reason === undefined ? undefined : { status: 'needs-review', reason };
}

/** Budgets apply to each statement, so the number of statements needs a limit too. */
function excessIn({ statements }: Submission): string | undefined {
  const definitions = statements.filter(({ is }) => is.kind === 'unit' || is.kind === 'ddl').length;
  const advice = 'Hand in only the answer, without a dump of the whole database.';
  if (definitions > MOST_DEFINITIONS)
    return `Not judged, because it has over ${MOST_DEFINITIONS} definitions. ${advice}`;
  if (statements.length > MOST_STATEMENTS)
    return `Not judged, because it has over ${MOST_STATEMENTS} statements. ${advice}`;
  return undefined;
}

function textFile(name: string, text: string): InputFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** Points that were not judged count as won, so that a combination that may be the best goes to review. */
function outscores(a: Judged[], b: Judged[]): boolean {
  const [first, second] = [a, b].map((attempt) => {
    const checks = attempt.map(({ result }) => result);
    const score = sum(checks.map((check) => check.score));
    return { score, possible: score + pointsNotJudged(checks) };
  });
  return (first.possible - second.possible || first.score - second.score) > 0;
}
