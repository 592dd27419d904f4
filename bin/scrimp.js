#!/usr/bin/env node
import { load } from './load.js'

await load(new URL('../src/commands/main.ts', import.meta.url))
