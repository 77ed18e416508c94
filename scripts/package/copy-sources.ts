import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { filesUnder } from '#cli/build/source-hash.ts';
import { writeWithFolders } from '#cli/system/files.ts';
import { inProject, PROJECT_ROOT } from '#cli/system/project.ts';

const compilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  verbatimModuleSyntax: true,
  rewriteRelativeImportExtensions: true,
};

/** Copies files and folders of the project, turning TypeScript into JavaScript: Node strips no types in node_modules. */
export function copySources(sources: string[], destination: string): void {
  for (const fileName of sources.flatMap((source) => filesUnder(inProject(source)))) {
    const copy = path.join(destination, path.relative(PROJECT_ROOT, fileName));
    const content = fs.readFileSync(fileName);
    if (!fileName.endsWith('.ts')) {
      writeWithFolders(copy, content);
    } else if (!fileName.endsWith('.d.ts')) {
      const { outputText } = ts.transpileModule(content.toString(), { fileName, compilerOptions });
      writeWithFolders(copy.replace(/\.ts$/, '.js'), outputText);
    }
  }
}
