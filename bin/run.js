// Runs one of Scrimp's source files as a program: node bin/run.js FILE [ARGUMENTS…]
import { pathToFileURL } from 'node:url'
import { load } from './load.js'

process.argv.splice(1, 1)
await load(pathToFileURL(process.argv[1]))
