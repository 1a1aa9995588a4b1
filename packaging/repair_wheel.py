"""Copy into a wheel the libraries that it needs, with their notices.

Usage: repair_wheel.py WHEEL FOLDER
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import auditwheel.main
import auditwheel.policy
from auditwheel.libc import Libc

NOTICES = Path(__file__).resolve().parents[1] / "NOTICES.md"
# The driver must be the system's own, and so must the libraries through which it talks to the display.
FROM_THE_SYSTEM = ["libEGL.so.1", "libxcb.so.1", "libwayland-client.so.0"]
# manylinux takes these for granted, but a server that has only Python and Mesa lacks them.
NOT_EVERYWHERE = {"libatomic.so.1", "libglib-2.0.so.0", "libgobject-2.0.so.0", "libXext.so.6", "libXrender.so.1"}


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def repair(wheel: Path, scratch: Path) -> Path:
    # auditwheel has no option for this, so it gets a changed copy of its policies.
    policy_files = auditwheel.policy._POLICY_JSON_MAP
    policies = json.loads(policy_files[Libc.GLIBC].read_text())
    for policy in policies:
        policy["lib_whitelist"] = sorted(set(policy["lib_whitelist"]) - NOT_EVERYWHERE)
    policy_files[Libc.GLIBC] = scratch / "policies.json"
    policy_files[Libc.GLIBC].write_text(json.dumps(policies))

    excluded = [f"--exclude={name}" for name in FROM_THE_SYSTEM]
    sys.argv = ["auditwheel", "repair", *excluded, f"--wheel-dir={scratch}", str(wheel)]
    if auditwheel.main.main():
        sys.exit("auditwheel could not repair the wheel")
    return next(scratch.glob("*.whl"))


def package_of(library: Path) -> str:
    """auditwheel has put a hash into the name, as in libcairo-0123abcd.so.2."""
    name = re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name)
    return output_of("dpkg-query", "--search", f"*/lib/*/{name}").partition(": ")[0]


def add_notices(unpacked: Path) -> None:
    folder = unpacked / "rankscope/share/rankscope/licences"
    listed = NOTICES.read_text()
    versions = set()
    for package in {package_of(library) for library in (unpacked / "rankscope.libs").iterdir()}:
        source, version = output_of("dpkg-query", "-W", "-f", "${source:Package} ${source:Version}", package).split()
        if f"`{source}`" not in listed:
            sys.exit(f"The wheel would contain {package}. Check its terms, and add `{source}` to NOTICES.md.")
        versions.add(f"{source}={version}\n")
        name = package.partition(":")[0]
        shutil.copyfile(f"/usr/share/doc/{name}/copyright", folder / f"{name}.txt")
    (folder / "versions.txt").write_text("".join(sorted(versions)))
    # Debian's notices point to these instead of repeating them.
    cited = re.findall(r"common-licenses/([\w.-]*\w)", "".join(path.read_text() for path in folder.iterdir()))
    for licence in (Path("/usr/share/common-licenses", name) for name in set(cited)):
        if licence.exists():
            shutil.copyfile(licence, folder / f"{licence.name}.txt")


def check_launcher(unpacked: Path) -> None:
    """python/launcher/launcher.cpp says what would go wrong."""
    needed = output_of("patchelf", "--print-needed", unpacked / "rankscope/bin/rankscope").split()
    if bundled := [name for name in needed if (unpacked / "rankscope.libs" / name).exists()]:
        sys.exit(f"bin/rankscope needs {', '.join(bundled)}, which would stand in for the system's own in plugins.")


def main(wheel: Path, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        output_of(sys.executable, "-m", "wheel", "unpack", "--dest", scratch / "unpacked", repair(wheel, scratch))
        unpacked = next((scratch / "unpacked").iterdir())
        if not (unpacked / "rankscope/share/rankscope/fonts").exists():
            sys.exit("The build has not found the font Inter, so the wheel would lack it.")
        check_launcher(unpacked)
        add_notices(unpacked)
        folder.mkdir(parents=True, exist_ok=True)
        output_of(sys.executable, "-m", "wheel", "pack", "--dest-dir", folder, unpacked)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
