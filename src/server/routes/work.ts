/** What the page asks for on behalf of someone who has launched an exercise. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Graded } from '../../grading/pool.js';
import { forStudent, roundScore } from '../../grading/result.js';
import { UserError } from '../../user-error.js';
import type { Context } from '../context.js';
import { type Exercise, findExercise } from '../exercises.js';
import { HttpError } from '../http-error.js';
import type { PageUpdate } from '../page-update.js';
import { attemptStatus, attemptView, checkView, historyView } from '../pages/attempts.js';
import { classView, reviewView } from '../pages/class.js';
import { workView } from '../pages/work.js';
import type { Session } from '../sessions.js';
import type { Attempt } from '../store/attempts.js';
import { PASTED_NAME, readRequest, storedText, workSchema } from '../work-request.js';
import { bearerToken, type ById, filesWithinLimit, requestKey, sizeText, workBodyLimit } from './shared.js';

type Visit = Omit<Session, 'exercise'> & { exercise: Exercise };

const decisionSchema = z.strictObject({ points: z.number().min(0), comment: storedText(2000).default('') });

const visitOf = (request: FastifyRequest): Visit => request.getDecorator<Visit>('visit');
const senderOf = ({ link, user }: Visit): string => `${link} ${user}`;
const concealed = ({ result, files }: Graded): Graded => ({ result: forStudent(result), files });

/** The same whether or not somebody else has it. */
const noSuchAttempt = (): HttpError => new HttpError(404, 'There is no such attempt.');

export async function workRoutes(app: FastifyInstance, context: Context): Promise<void> {
  app.decorateRequest('visit', null);
  app.addHook('onRequest', async (request) => {
    const session = await context.sessions.read('session', bearerToken(request));
    request.setDecorator<Visit>('visit', { ...session, exercise: findExercise(context.exercises, session.exercise) });
  });
  await app.register(ownWorkRoutes, context);
  await app.register(instructorRoutes, context);
}

async function ownWorkRoutes(app: FastifyInstance, context: Context): Promise<void> {
  const { config, store, dispatcher } = context;
  const { attempts } = store;
  // Anyone can become a new practice user, so those are counted by address.
  const keyGenerator = (request: FastifyRequest): string =>
    visitOf(request).role === 'practice' ? request.ip : senderOf(visitOf(request));
  const takesWork = {
    bodyLimit: workBodyLimit(config),
    config: { rateLimit: { max: config.limits.perUserPerMinute, keyGenerator } },
  };

  const history = ({ link, user, role, exercise }: Visit): string => {
    const delivery = store.links.lineItemOf(link) ? store.outbox.deliveries(link, user)[0] : undefined;
    return historyView(attempts.ofUser(link, user), role === 'student' ? exercise.counts : undefined, delivery).source;
  };

  const showAttempt = async (id: string, visit: Visit): Promise<PageUpdate> => {
    const own = (): Attempt => {
      const attempt = attempts.find(id);
      if (attempt?.link !== visit.link || attempt.user !== visit.user) throw noSuchAttempt();
      return attempt;
    };
    await dispatcher.patience(own().id);
    const attempt = own();
    const graded = attempts.resultOf(id);
    const feedback = attemptView(attempt, graded && concealed(graded), attempts.decisionsOn(id).slice(-1)).source;
    const poll = graded ? undefined : `/app/attempts/${id}`;
    return { parts: { feedback, history: history(visit) }, status: attemptStatus(attempt), attempt: id, poll };
  };

  const showWork = (visit: Visit): PageUpdate => {
    const { rubric } = visit.exercise;
    const latest = attempts.ofUser(visit.link, visit.user).at(-1);
    const pasted = latest && attempts.filesOf(latest.id).find(({ name }) => name === PASTED_NAME);
    const { submissionBytes } = config.limits;
    const page = workView(visit.exercise, visit.role, { bytes: submissionBytes, text: sizeText(submissionBytes) });
    const text = pasted ? Buffer.from(pasted.base64, 'base64').toString() : rubric.starter?.text;
    return { parts: { app: page.source, history: history(visit) }, title: rubric.title, text };
  };

  app.get('/app/home', (request) => {
    const visit = visitOf(request);
    return visit.role === 'instructor' ? showClass(visit, context) : showWork(visit);
  });

  app.get('/app/work', (request) => showWork(visitOf(request)));

  app.post('/app/check', takesWork, async (request): Promise<PageUpdate> => {
    const files = filesWithinLimit(readRequest(workSchema, request.body), config);
    const { exercise, user } = visitOf(request);
    const graded = concealed(await dispatcher.check(exercise, files, user));
    return { parts: { feedback: checkView(graded).source }, status: 'Checked. Nothing was handed in.' };
  });

  app.post('/app/attempts', takesWork, async (request) => {
    const visit = visitOf(request);
    const { link, user, name, role, exercise } = visit;
    const id = await dispatcher.submit({
      exercise: exercise.rubric.id,
      files: filesWithinLimit(readRequest(workSchema, request.body), config),
      requestKey: requestKey(request, senderOf(visit)),
      author: { link, user, name, forCredit: role === 'student', mostAttempts: config.limits.attemptsPerUser },
    });
    return showAttempt(id, visit);
  });

  app.get<ById>('/app/attempts/:id', (request) => showAttempt(request.params.id, visitOf(request)));
}

function showClass({ link, exercise }: Visit, { store }: Context): PageUpdate {
  const deliveries = store.links.lineItemOf(link) ? store.outbox.deliveries(link) : undefined;
  const page = classView(exercise, store.attempts.ofClass(link), deliveries);
  return { parts: { app: page.source }, title: exercise.rubric.title };
}

async function instructorRoutes(app: FastifyInstance, context: Context): Promise<void> {
  const { store, deliver, log } = context;
  const { attempts } = store;
  app.addHook('onRequest', async (request) => {
    if (visitOf(request).role !== 'instructor')
      throw new HttpError(403, 'Only an instructor of this course may do that.');
  });

  const attemptInClass = (request: FastifyRequest<ById>): Attempt => {
    const attempt = attempts.find(request.params.id);
    if (attempt?.link !== visitOf(request).link || !attempt.forCredit) throw noSuchAttempt();
    return attempt;
  };

  app.get('/app/class', (request) => showClass(visitOf(request), context));

  app.get<ById>('/app/class/attempts/:id', (request): PageUpdate => {
    const attempt = attemptInClass(request);
    const { id } = attempt;
    const names = attempts.filesOf(id).map(({ name }) => name);
    const page = reviewView(attempt, attempts.resultOf(id), attempts.decisionsOn(id), names);
    return { parts: { app: page.source }, attempt: id };
  });

  // As JSON, so that no browser is ever given a student's file as a page of ours.
  app.get<ById>('/app/class/attempts/:id/files', (request) => attempts.filesOf(attemptInClass(request).id));

  app.post<ById>('/app/class/attempts/:id/score', (request): PageUpdate => {
    const attempt = attemptInClass(request);
    const visit = visitOf(request);
    const { points, comment } = readRequest(decisionSchema, request.body);
    if (attempt.maxPoints === null) throw new HttpError(409, 'This attempt is still being graded.');
    if (points > attempt.maxPoints) throw new UserError(`The score can be at most ${attempt.maxPoints}.`);
    attempts.settle(attempt, { points: roundScore(points), comment: comment.trim() }, visit, visit.exercise.counts);
    deliver();
    log('info', 'settled', { attempt: attempt.id });
    return { ...showClass(visit, context), status: 'The score was saved.' };
  });

  app.post('/app/class/resend', (request): PageUpdate => {
    store.outbox.resend(visitOf(request).link, 'undelivered');
    deliver();
    return { ...showClass(visitOf(request), context), status: 'The scores are being sent again.' };
  });
}
