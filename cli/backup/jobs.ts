// Jobs are kept by what they mean and not as the queue's own tables, which change with its version.
import { SELECT_JOB_PAYLOADS } from '#lib/core/job-private-tables.ts';

/** A job that was running gets its try back. */
export const SELECT_JOBS = `
  SELECT task_identifier, payload, j.run_at, j.key, j.priority, j.max_attempts,
    greatest(0, j.attempts - (j.locked_at IS NOT NULL)::int), j.last_error
  FROM graphile_worker.jobs j JOIN (${SELECT_JOB_PAYLOADS}) payloads USING (id) ORDER BY id`;

export const JOBS_TABLE = 'restored_jobs';

export const CREATE_JOBS_TABLE = `
  CREATE TEMPORARY TABLE ${JOBS_TABLE} (
    name text, payload json, run_at timestamptz, key text, priority int, max_attempts int, attempts int, last_error text
  ) ON COMMIT DROP`;

/** Failing a job is the only public way to set its last error. Rescheduling it then restores its count of tries. */
export const REPLACE_JOBS = `
  DO $$ DECLARE job record; added bigint; BEGIN
    PERFORM graphile_worker.force_unlock_workers(ARRAY(SELECT locked_by FROM graphile_worker.jobs));
    PERFORM graphile_worker.complete_jobs(ARRAY(SELECT id FROM graphile_worker.jobs));
    FOR job IN SELECT * FROM ${JOBS_TABLE} LOOP
      SELECT id INTO added FROM graphile_worker.add_job(
        job.name, job.payload, run_at => job.run_at, job_key => job.key, priority => job.priority,
        max_attempts => job.max_attempts
      );
      IF job.last_error IS NOT NULL THEN
        PERFORM graphile_worker.permanently_fail_jobs(ARRAY[added], job.last_error);
      END IF;
      PERFORM graphile_worker.reschedule_jobs(ARRAY[added], attempts => job.attempts);
    END LOOP;
  END $$`;
