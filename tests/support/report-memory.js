// Loaded into a process with `--import`. On SIGUSR2 it prints how much memory is in use once the garbage has gone.
import { basename } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

process.on('SIGUSR2', () => {
  collect()
  collect()
  const { heapUsed, external, rss } = process.memoryUsage()
  console.log(`memory ${basename(process.argv[1])} ${heapUsed + external} ${rss}`)
})
