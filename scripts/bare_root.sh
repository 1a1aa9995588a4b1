# shellcheck shell=bash
# A bare Debian in build/roots, for the scripts that try Rankscope as a new user would. They need root. DEBIAN_MIRROR
# names a mirror, and the root stays for a look afterwards.

# shellcheck source=scripts/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

# Takes the suite, such as bookworm (12), trixie (13) or testing, and the name of the root's folder.
make_bare_root() {
  ((EUID == 0)) || fail "Making and entering a Debian root needs root, so run $0 with sudo."
  bare=$build_folder/roots/$2
  install_packages debootstrap debian-archive-keyring ca-certificates git
  rm -rf --one-file-system "$bare"
  mkdir -p "$bare/rankscope"
  say "Making a bare Debian $1 in $bare"
  debootstrap --variant=minbase "$1" "$bare" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} >"$bare.log" 2>&1 || fail "$(tail "$bare.log")"
  # So that pip trusts there what it trusts here, such as a company's proxy.
  cp "${PIP_CERT:-/etc/ssl/certs/ca-certificates.crt}" "$bare/etc/host-certificates.crt"
}

# The files that Git knows of.
copy_checkout() {
  git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -c | tar -C "$bare/rankscope" -x
}

# The mounts and the processes are in namespaces of their own, and so end with the command.
inside() {
  # shellcheck disable=SC2016  # the inner shell expands these
  unshare --mount --pid --fork sh -ec '
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    mount --rbind /sys "$0/sys"
    exec chroot "$0" env -i -C /rankscope HOME=/root LANG=C.UTF-8 PATH=/usr/local/bin:/usr/sbin:/usr/bin \
      PIP_CERT=/etc/host-certificates.crt DEBIAN_FRONTEND=noninteractive bash -c "\"\$@\"; exit" - "$@"
  ' "$bare" "$@"
}

install_inside() {
  inside sh -c 'apt-get update && apt-get install -y --no-install-recommends "$@"' - "$@" >>"$bare.log" 2>&1 ||
    fail "$(tail "$bare.log")"
}
