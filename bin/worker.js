import { load } from './load.js'

const { serveJobs } = await load(new URL('../src/pipeline/workers/worker.ts', import.meta.url))
serveJobs(load)
