import fs from 'node:fs';
import path from 'node:path';
import { filesUnder } from '#cli/build/source-hash.ts';
import { writeWithFolders } from '#cli/system/files.ts';
import { inProject, PROJECT_ROOT } from '#cli/system/project.ts';

const BUILD = inProject('.next');
const NOT_SERVED = /^(build|cache|dev|diagnostics|node_modules|trace|trace-build|turbopack|types)$/;
const NOT_READ = /\.(map|nft\.json)$/;

/**
 * The build imports a package that it does not bundle by an alias such as `pg-587764f78a6c7a9c`, which is a symbolic
 * link in .next/node_modules. npm packs no links, so the copy names the packages themselves.
 */
function withoutAliases(code: string, aliases: string[]): string {
  return aliases.reduce((text, alias) => text.replaceAll(`"${alias}`, `"${alias.replace(/-\w{16}$/, '')}`), code);
}

export function copySite(destination: string): void {
  const aliases = fs.globSync(['[!@]*', '@*/*'], { cwd: path.join(BUILD, 'node_modules') });
  const served = fs.readdirSync(BUILD).filter((name) => !NOT_SERVED.test(name));
  for (const file of served.flatMap((name) => filesUnder(path.join(BUILD, name)))) {
    if (NOT_READ.test(file)) continue;
    const name = path.relative(BUILD, file);
    let content: Buffer | string = fs.readFileSync(file);
    if (/^server\/.*\.js$/.test(name)) content = withoutAliases(content.toString(), aliases);
    // These record where the build was made, which is no business of the package's.
    if (name.startsWith('required-server-files.')) content = content.toString().replaceAll(PROJECT_ROOT, '.');
    writeWithFolders(path.join(destination, name), content);
  }
}
