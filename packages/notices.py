"""Adds to an unpacked wheel the licence notices of the Debian packages whose code it carries.

usage: python3 notices.py FOLDER
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

# By library: its Debian source package, and the licence under which the wheel carries it. None is the GPL.
# A library that is not listed stops the build, so that its licence gets read.
CARRIED = {
    "libbz2": ("bzip2", "bzip2-1.0.6"),
    "libCbc": ("coinor-cbc", "EPL-1.0"),
    "libCbcSolver": ("coinor-cbc", "EPL-1.0"),
    "libCgl": ("coinor-cgl", "EPL-1.0"),
    "libClp": ("clp", "EPL-1.0"),
    "libCoinUtils": ("coinutils", "EPL-1.0"),
    "libcrypto": ("openssl", "Apache-2.0"),
    "libfmt": ("fmtlib", "MIT"),
    "libhwy": ("highway", "Apache-2.0"),
    "liblapack": ("lapack", "BSD-3-Clause"),
    "libminizip": ("minizip", "Zlib"),
    "libnlopt": ("nlopt", "LGPL-2.1-or-later"),
    "libOsi": ("coinor-osi", "EPL-1.0"),
    "libOsiClp": ("clp", "EPL-1.0"),
    "libpolyclipping": ("libpolyclipping", "BSL-1.0"),
    "libpugixml": ("pugixml", "MIT"),
    "libqhull_r": ("qhull", "Qhull"),
    "libtbb": ("onetbb", "Apache-2.0"),
    "libuchardet": ("uchardet", "MPL-1.1"),
    "libutf8proc": ("utf8proc", "MIT"),
    "libxlsxwriter": ("libxlsxwriter", "BSD-2-Clause, MPL-2.0"),
    "libzip": ("libzip", "BSD-3-Clause"),
}
COMPILED_IN = {
    "CLI11": ("cli11", "BSD-3-Clause"),
    "nlohmann/json": ("nlohmann-json3", "MIT"),
    "pybind11": ("pybind11", "BSD-3-Clause"),
}
HEADING = """\
stowkit is under the MIT licence. This wheel also holds the code below, each with its notice in this folder.
The libraries in stowkit.libs are Debian's and may be replaced; `apt-get source PACKAGE=VERSION` gives their source.
Where a notice offers several licences, or names others for files that are not part of the library, this one applies.
The report's page holds three.js (MIT), and its notice.

"""


def installed_sources() -> dict[str, tuple[str, Path]]:
    """The version and the copyright file of each source package."""
    query = ["dpkg-query", "-W", "-f", "${source:Package} ${source:Version} ${Package}\\n"]
    rows = map(str.split, subprocess.run(query, capture_output=True, text=True, check=True).stdout.splitlines())
    found = [(source, version, Path("/usr/share/doc", package, "copyright")) for source, version, package in rows]
    return {source: (version, notice) for source, version, notice in found if notice.exists()}


def main(wheel: Path) -> None:
    libraries = sorted(re.sub(r"-[0-9a-f]{8}\..*", "", path.name) for path in (wheel / "stowkit.libs").iterdir())
    if unknown := [name for name in libraries if name not in CARRIED]:
        sys.exit(f"the wheel would carry {', '.join(unknown)}: read each licence, and list it in {__file__}")
    folder = next(wheel.glob("*.dist-info")) / "licenses/third-party"
    folder.mkdir(parents=True)
    sources = installed_sources()
    lines = []
    for name, (source, licence) in ({name: CARRIED[name] for name in libraries} | COMPILED_IN).items():
        version, notice = sources[source]
        shutil.copyfile(notice, folder / f"{source}.txt")
        lines.append(f"{name:<16}{licence:<24}{source}={version}\n")
    # Debian's notices point to these in place of quoting them.
    for licence in ("Apache-2.0", "LGPL-2.1", "MPL-1.1", "MPL-2.0"):
        shutil.copyfile(Path("/usr/share/common-licenses", licence), folder / licence)
    (folder / "README.txt").write_text(HEADING + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
