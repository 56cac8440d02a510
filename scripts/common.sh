# Shared by the other scripts. All that it prints goes to standard error, so that `scripts/run ... -o -` stays clean.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs the missing packages of scripts/packages.txt: those for building, and those of the named groups.
install_packages() {
  local wanted missing=() group package sudo=()
  wanted=$(grep -v -e '^#' -e ':' "$root/scripts/packages.txt")
  for group in "$@"; do wanted+=" $(sed -n "s/^$group: //p" "$root/scripts/packages.txt")"; done
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. The build needs the likes of:" $wanted >&2
    return
  fi
  for package in $wanted; do
    # Node.js often comes from elsewhere, and Debian's would clash with it.
    if [[ $package =~ ^(nodejs|npm)$ ]] && command -v npm >/dev/null; then continue; fi
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing Debian packages: ${missing[*]}" >&2
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Makes .venv, with the Python tools of scripts/requirements.txt and any further requirements named.
install_python_tools() {
  [[ -x $root/.venv/bin/pip ]] || python3 -m venv "$root/.venv" >&2
  if ! cmp -s "$root/scripts/requirements.txt" "$root/.venv/requirements.txt" || (($#)); then
    echo "Installing Python tools into .venv" >&2
    "$root/.venv/bin/pip" install -q --disable-pip-version-check -r "$root/scripts/requirements.txt" "$@" >&2
    cp "$root/scripts/requirements.txt" "$root/.venv/requirements.txt"
  fi
}

# The viewer's type checker, linter and browser driver.
install_viewer_tools() {
  [[ $root/viewer/node_modules/.package-lock.json -nt $root/viewer/package-lock.json ]] && return
  echo "Installing the viewer's tools into viewer/node_modules" >&2
  npm --prefix "$root/viewer" ci --ignore-scripts --loglevel=error >&2
}

# A first build compiles each folder as one file, which is about twice as fast.
build() {
  [[ -f $root/build/build.ninja ]] || cmake -S "$root" --preset release -DCMAKE_UNITY_BUILD=ON -DSTOWKIT_PRECOMPILE=ON >&2
  cmake --build "$root/build" -j "$(nproc)" "$@" -- --quiet >&2
}
