import path from 'node:path';
import { parseEnv } from 'node:util';
import { type Config, readConfig, setConfig } from '#lib/core/config.ts';
import { makePassableFolder } from '#cli/postgres/account.ts';
import { errorCode, Failure } from '#lib/core/errors.ts';
import { readIfPresent } from '#cli/system/files.ts';
import { PROJECT_ROOT } from '#cli/system/project.ts';
import { storedSecret } from '#cli/system/secret.ts';

function readEnvFile(): NodeJS.Dict<string> {
  try {
    return parseEnv(readIfPresent('.env') ?? '');
  } catch (error) {
    throw new Failure(`.env cannot be read (${errorCode(error)}).`);
  }
}

/** Reads the settings from the environment and, for those it lacks, from the working folder's .env. */
export function loadSettings(): Config {
  for (const [name, value] of Object.entries(readEnvFile())) process.env[name] ??= value;
  const config = readConfig(process.env);
  setConfig(config);
  // The product finds its migrations, guide and fonts from the working folder, as Next does.
  process.chdir(PROJECT_ROOT);
  return config;
}

/** Adds the database's address and the secret to the settings, for this process and for those that it starts. */
export function completeSettings(config: Config, databaseUrl: string): void {
  if (!config.appSecret) makePassableFolder(config.dataDir);
  const appSecret = config.appSecret ?? storedSecret(path.join(config.dataDir, 'app-secret'));
  setConfig({ ...config, databaseUrl, appSecret });
  Object.assign(process.env, { DATABASE_URL: databaseUrl, APP_SECRET: appSecret, DATA_DIR: config.dataDir });
}
