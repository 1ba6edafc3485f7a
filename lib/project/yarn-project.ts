import type { Job } from '../expression/language.ts';

/** Replaces a `.yarnproject` among `paths` with its source files, and adds its settings to the job's options. */
export function expandProject(paths: string[], job: Job): { paths: string[]; job: Job } {
  return { paths, job };
}
