import { join } from 'node:path'
import { build } from 'esbuild'
import { kitRoot } from '../project/paths.ts'

/** The reload client and the devtools as one script, which defines `scrimpPage`. */
export async function bundleClient(): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: kitRoot,
    entryPoints: [join(kitRoot, 'src/hot-reload/src/index.ts')],
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'scrimpPage',
    target: 'es2022',
    // Given here, as esbuild reads no tsconfig.json under node_modules.
    tsconfigRaw: { compilerOptions: { alwaysStrict: true, jsx: 'react-jsx', jsxImportSource: 'preact' } },
    loader: { '.css': 'text' },
    logLevel: 'silent',
  })
  return outputFiles[0].text
}
