import { Option } from 'commander'
import { efforts } from '../../packer/index.ts'

export function effortOption(): Option {
  return new Option('--effort <effort>', 'how hard to search for a smaller zip')
    .choices(efforts)
    .default('default')
}
