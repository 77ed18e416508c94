// All SQL that touches graphile-worker's private tables is here, so that an upgrade of it has one file to check.
// Each statement needs something that its public functions and its `jobs` view do not give.

/**
 * Unlocks the jobs that are locked by one of the workers `$1` but are not among the running jobs `$2`. The public
 * `force_unlock_workers` would unlock the running ones too.
 */
export const UNLOCK_STRANDED_JOBS = `
  UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
  WHERE locked_by = ANY($1::text[]) AND locked_at < now() - interval '1 minute' AND id <> ALL($2::bigint[])`;

/** Gives each job's id and payload, for backups. The public view leaves the payload out. */
export const SELECT_JOB_PAYLOADS = 'SELECT id, payload FROM graphile_worker._private_jobs';
