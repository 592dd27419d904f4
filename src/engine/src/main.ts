// The entry of a release.
import { start } from './start.ts'

start()
