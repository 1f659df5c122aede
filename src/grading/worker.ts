/** What runs in each thread of a `GradingPool`. */
import { deserialize } from 'node:v8';
import type { Rubric } from '../rubric/index.js';
import { Grader } from './grader.js';
import type { WorkerTask } from './pool.js';

const GRADERS_KEPT = 16;

/** The least recently used comes first. */
const graders = new Map<string, Grader>();

export default async function gradeTask({ rubric, rubricKey, jobs, started }: WorkerTask): Promise<string[]> {
  const grader = await graderFor(rubric, rubricKey);
  const graded: string[] = [];
  for (const { files, options } of jobs) {
    Atomics.add(started, 0, 1);
    graded.push(JSON.stringify(await grader.gradeWithFiles(files, options)));
  }
  return graded;
}

async function graderFor(rubric: Uint8Array, key: string): Promise<Grader> {
  const grader = graders.get(key) ?? (await Grader.create(deserialize(rubric) as Rubric));
  graders.delete(key);
  graders.set(key, grader);
  if (graders.size > GRADERS_KEPT) graders.delete([...graders.keys()][0]);
  return grader;
}
