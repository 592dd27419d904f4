import { register } from 'tsx/esm/api'

// The project's own tsconfig.json, if it has one, must not change how Scrimp's source is read.
register({ tsconfig: false })
