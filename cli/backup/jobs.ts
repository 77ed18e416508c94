// Jobs are kept by what they mean and not as the queue's own tables, which change with its version.

/** A job that was running gets its try back. */
export const SELECT_JOBS = `
  SELECT task_identifier, payload, j.run_at, j.key, j.priority, j.max_attempts,
    greatest(0, j.attempts - (j.locked_at IS NOT NULL)::int), j.last_error
  FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs USING (id) ORDER BY id`;

export const JOBS_TABLE = 'restored_jobs';

export const CREATE_JOBS_TABLE = `
  CREATE TEMPORARY TABLE ${JOBS_TABLE} (
    name text, payload json, run_at timestamptz, key text, priority int, max_attempts int, attempts int, last_error text
  ) ON COMMIT DROP`;

export const REPLACE_JOBS = `
  DO $$ DECLARE job record; added bigint; BEGIN
    DELETE FROM graphile_worker._private_jobs;
    FOR job IN SELECT * FROM ${JOBS_TABLE} LOOP
      SELECT id INTO added FROM graphile_worker.add_job(
        job.name, job.payload, run_at => job.run_at, job_key => job.key, priority => job.priority,
        max_attempts => job.max_attempts
      );
      UPDATE graphile_worker._private_jobs SET attempts = job.attempts, last_error = job.last_error WHERE id = added;
    END LOOP;
  END $$`;
