// npm run baseline: records this version's API and a demo's data, which every later version must still honour.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { writeWithFolders } from '#cli/system/files.ts';
import { inProject, projectVersion } from '#cli/system/project.ts';
import { demoUser } from '#tests/support/demo.ts';
import { createInstance } from '#tests/support/launch.ts';
import { plainPhoto } from '#tests/support/photo.ts';
import { factsAt, releaseOf } from './releases.ts';

const release = releaseOf(projectVersion());
const demo = await createInstance();
try {
  // With no worker, the data holds still and jobs are left waiting.
  await demo.start({ RUN_JOBS: 'off' });
  const { api, teamId } = await demoUser([demo.url], 'owner@lantern.example');
  const [beer] = (await api.listBeers({ teamId })).results;
  await api.uploadBeerPhoto({ beerId: beer.id, image: await plainPhoto() });
  await api.requestPasswordReset({ email: 'member@lantern.example' });

  writeWithFolders(release.openApi, `${JSON.stringify(await api.getOpenApi({}))}\n`);
  fs.copyFileSync(inProject('docs', 'schema.graphql'), release.graphql);
  writeWithFolders(release.facts, `${JSON.stringify(await factsAt(demo.url), null, 2)}\n`);
  const backup = demo.spawn({}, ['backup', release.backup]);
  assert.equal(await backup.exited, 0, backup.output());
  fs.chmodSync(release.backup, 0o644);
  console.log(`Recorded version ${release.version}.`);
} finally {
  await demo.discard();
}
