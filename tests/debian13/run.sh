#!/usr/bin/env bash
# Runs a command, or else check.sh, in a clone of HEAD inside a Debian 13 root. The root and the clone's builds are kept
# for the next run. Everything is mounted in a private namespace, so no mount is seen outside or outlives the command.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD/build-debian13
isolated=(unshare --mount --propagation private --pid --fork --kill-child)

fail() {
    echo "$*" >&2
    exit 1
}

make_root() {
    local mirror
    # shellcheck disable=SC2016 # apt expands these fields.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
    mirror=${MOTWAVE_DEBIAN_MIRROR:-$mirror}
    [[ -n $mirror ]] || fail "apt knows no Debian mirror. Run apt-get update, or name one in MOTWAVE_DEBIAN_MIRROR."
    if findmnt --list --noheadings --output TARGET | grep -F "$(realpath -m "$root")"; then
        fail "$root is unfinished, and the above is mounted in it. Unmount that, and run this again."
    fi
    rm -rf --one-file-system "$root"
    echo "Making a Debian 13 root in $root" >&2
    "${isolated[@]}" debootstrap --variant=minbase trixie "$root" "$mirror" >/dev/null ||
        fail "debootstrap failed. Its log is $root/debootstrap/debootstrap.log."
    printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d" # No package may start a service.
    chmod +x "$root/usr/sbin/policy-rc.d"
    echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe-io"
    touch "$root/finished"
}

clone_head() {
    git diff --quiet HEAD || echo "Only what is committed is tested, and the work tree has other changes." >&2
    git init --quiet "$root/motwave"
    git -C "$root/motwave" fetch --quiet --depth=1 "$PWD" HEAD
    git -C "$root/motwave" checkout --quiet --force --detach FETCH_HEAD
}

# Runs in the new namespace. The host's display and paths mean nothing in the root, so few variables are passed on.
enter() {
    local name variables=(HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin)
    for name in $(compgen -e | grep -E '^(MOTWAVE_WERROR|OPENBLAS_.*|TERM|https?_proxy|no_proxy)$'); do
        variables+=("$name=${!name}")
    done
    mount -t proc proc "$root/proc"
    mount -t sysfs -o ro sysfs "$root/sys"
    mount -t tmpfs tmpfs "$root/dev/shm"
    mount -t tmpfs tmpfs "$root/tmp" # Process ids repeat in each run, and Open MPI names its folders by them.
    mount -t devpts -o newinstance,ptmxmode=666 devpts "$root/dev/pts"
    chroot "$root" env --ignore-environment --chdir=/motwave "${variables[@]}" "$@"
}

if [[ $$ == 1 && ${1:-} == --enter ]]; then
    enter "${@:2}"
    exit
fi

if ((EUID != 0)) && command -v sudo >/dev/null && sudo true; then
    exec sudo --preserve-env tests/debian13/run.sh "$@"
fi
if ! "${isolated[@]}" --mount-proc chroot / true; then
    [[ -n ${MOTWAVE_SKIP_WITHOUT_CHROOT:-} ]] ||
        fail "A Debian 13 root needs root's rights to chroot and to mount, which this machine does not give." \
            "Set MOTWAVE_SKIP_WITHOUT_CHROOT=1 to go on without it."
    echo "Skipped Debian 13: this machine allows no chroot." >&2
    exit
fi

[[ -e $root/finished ]] || make_root
cp --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"
clone_head
(($#)) || set -- tests/debian13/check.sh
exec "${isolated[@]}" tests/debian13/run.sh --enter "$@"
