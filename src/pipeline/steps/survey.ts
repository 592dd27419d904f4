import { type Survey, survey } from '../bundle/survey.ts'
import { memoise } from '../memoise.ts'
import { type GameBuild, readScope } from './game-build.ts'

export const surveyGame = memoise(
  (build: GameBuild): Promise<Survey> => survey({ ...build, scope: readScope(build) }),
)
