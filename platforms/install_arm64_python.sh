#!/usr/bin/env bash
# Unpacks Debian's Python for arm64 into a folder, and writes FOLDER/bin/python, which runs it under qemu-user.
# apt keeps its state in the folder too, so this needs no root and leaves the system's packages alone.
set -euo pipefail

mkdir -p "$1"/{bin,root,apt/lists/partial,apt/archives/partial}
folder=$(cd "$1" && pwd)
touch "$folder/apt/status"
apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Debug::NoLocking=true
  -o Dir::State="$folder/apt" -o Dir::State::status="$folder/apt/status" -o Dir::Cache="$folder/apt")
"${apt[@]}" update
"${apt[@]}" install --yes --download-only --no-install-recommends python3 libstdc++6
for package in "$folder"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$folder/root"; done
# Where /usr is merged, no package holds this link.
[ -e "$folder/root/lib" ] || ln -s usr/lib "$folder/root/lib"

# With -0, sys.executable is this script, so that child processes are emulated too, without binfmt_misc.
cat > "$folder/bin/python" <<END
#!/bin/sh
export PYTHONHOME="$folder/root/usr"
exec qemu-aarch64 -L "$folder/root" -0 "$folder/bin/python" "$folder/root/usr/bin/python3" "\$@"
END
chmod +x "$folder/bin/python"
