import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { finished } from "./processes.ts";

const isRoot = Deno.uid() === 0;
/** Dovecot reads no mail as root, so `nobody` then owns it. */
export const [UID, GID] = isRoot ? [65534, 65534] : [Deno.uid(), Deno.gid()];

/** Dovecot also takes it as an XOAUTH2 token. */
export const IMAP_PASSWORD = "walnut-2718";

export async function makeCertificate(cwd: string) {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2";
  for (
    const rest of [
      "-subj /CN=test-ca -keyout ca.key -out ca.pem",
      "-subj /CN=localhost -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key " +
      "-addext subjectAltName=DNS:localhost -addext basicConstraints=CA:FALSE",
    ]
  ) {
    const args = `${request} ${rest}`.split(" ");
    const { code, stderr } = await finished(new Deno.Command("openssl", { args, cwd }));
    assert.equal(code, 0, stderr);
  }
}

export function configuration(path: string, port: number, tlsPort: number) {
  const nameOf = (flag: string) => execFileSync("id", [flag], { encoding: "utf8" }).trim();
  const asPlainUser = `
    default_login_user = ${nameOf("-un")}
    default_internal_user = ${nameOf("-un")}
    default_internal_group = ${nameOf("-gn")}`;
  return `${isRoot ? "" : asPlainUser}
    base_dir = ${path}/run
    state_dir = ${path}/state
    log_path = ${path}/log
    listen = 127.0.0.1
    protocols = imap
    ssl_cert = <${path}/cert.pem
    ssl_key = <${path}/key.pem
    auth_mechanisms = plain xoauth2
    auth_failure_delay = 0
    first_valid_uid = 1
    mail_location = maildir:${path}/mail
    passdb {
      driver = static
      args = password=${IMAP_PASSWORD}
    }
    userdb {
      driver = static
      args = uid=${UID} gid=${GID} home=${path}/mail
    }
    service anvil {
      chroot =
      unix_listener anvil-auth-penalty {
        mode = 0
      }
    }
    service imap-login {
      chroot =
      inet_listener imap {
        port = ${port}
      }
      inet_listener imaps {
        port = ${tlsPort}
      }
    }
  `;
}
