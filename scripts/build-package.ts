// Makes dist/, which is what the package runs: this project's layout, as JavaScript, with the site built.
import fs from 'node:fs';
import path from 'node:path';
import { ensureNextBuild } from '#cli/build/next-build.ts';
import { copySite } from './package/copy-site.ts';
import { copySources } from './package/copy-sources.ts';
import { removeFolder } from '#cli/system/files.ts';
import { inProject, projectVersion } from '#cli/system/project.ts';

// Whatever is read from disk at run time must be in one of these.
const SOURCES = ['cli', 'lib', 'prisma', 'sandbox', 'docs/guide', 'public', 'next.config.ts'];

await ensureNextBuild();
const dist = inProject('dist');
removeFolder(dist);
copySources(SOURCES, dist);
copySite(path.join(dist, '.next'));

const imports = Object.fromEntries(
  ['cli', 'lib', 'prisma', 'sandbox'].map((folder) => [`#${folder}/*.ts`, `./${folder}/*.js`]),
);
const manifest = { version: projectVersion(), type: 'module', imports };
fs.writeFileSync(path.join(dist, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
