import { X509Certificate } from 'node:crypto'
import { chmod, readFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import { join } from 'node:path'
import { generate } from 'selfsigned'
import { workFolder } from '../project/paths.ts'
import { writeIfChanged } from '../stores/atomic.ts'

export interface Certificate {
  key: string
  cert: string
}

const path = `${workFolder}/https/certificate.json`
const day = 24 * 60 * 60 * 1000

async function stored(root: string, names: readonly string[]): Promise<Certificate | undefined> {
  const { key, cert }: Certificate = JSON.parse(await readFile(join(root, path), 'utf8'))
  const parsed = new X509Certificate(cert)
  const covers = names.every((name) => (isIP(name) ? parsed.checkIP(name) : parsed.checkHost(name)))
  return key && covers && Date.parse(parsed.validTo) > Date.now() + day ? { key, cert } : undefined
}

/** A self-signed certificate. It is kept while it is good, so that each browser asks about it only once. */
export async function localCertificate(root: string, hosts: readonly string[]): Promise<Certificate> {
  const names = hosts.map((host) => host.replace(/^\[|\]$/g, ''))
  const old = await stored(root, names).catch(() => undefined)
  if (old) return old
  const altNames = names.map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  )
  const made = await generate([{ name: 'commonName', value: 'Scrimp dev server' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  })
  const certificate = { key: made.private, cert: made.cert }
  await writeIfChanged(root, path, JSON.stringify(certificate))
  await chmod(join(root, path), 0o600)
  return certificate
}
