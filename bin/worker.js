import './typescript.js'

await import('../src/pipeline/workers/worker.ts')
