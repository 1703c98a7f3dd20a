#!/bin/sh
# Boots systemd as process 1 of new namespaces, on a throwaway overlay of this machine's root, with no unit wanted.
# It must be run under `unshare --pid --fork --mount`, from a control group of its own. $1 is an empty folder.
set -eu
mount -t tmpfs tmpfs "$1"
mkdir "$1/upper" "$1/work" "$1/root"
root=$1/root
mount -t overlay overlay -o "lowerdir=/,upperdir=$1/upper,workdir=$1/work" "$root"
cd "$root"

mount -t proc proc proc
mount --bind -o ro proc/sys proc/sys
mount -t sysfs -o ro sysfs sys
mount -t cgroup2 cgroup2 sys/fs/cgroup
mount -t tmpfs -o mode=755 tmpfs run
mount -t tmpfs -o mode=755 tmpfs dev
for device in null zero full random urandom; do
  touch "dev/$device"
  mount --bind "/dev/$device" "dev/$device"
done
ln -s /proc/self/fd dev/fd
ln -s /proc/self/fd/0 dev/stdin

# None of the machine's own services may start, so the targets that want them are emptied.
rm -rf etc/systemd/system lib/systemd/system/*.wants lib/systemd/system-generators
mkdir etc/systemd/system
for target in sysinit basic multi-user; do
  printf '[Unit]\nDefaultDependencies=no\nAllowIsolate=yes\n' >"etc/systemd/system/$target.target"
done

mkdir old
pivot_root . old
umount -l /old
exec env -i container=irdb-test /lib/systemd/systemd --unit=multi-user.target --log-target=null
