"""Say whether requirements.lock has wheels for the Python that runs this, and if not, what to do.

Without wheels, pip would compile for minutes and then most likely fail. The Makefile runs this
before anything is installed, so it must also run on an old Python 3.
"""

import platform
import sys
import sysconfig

PYTHONS = ("3.11", "3.12", "3.13")  # immutables, which Snakemake needs, has no wheel for 3.14

# The oldest glibc or macOS that every pin has a wheel for.
SYSTEMS = {
    ("Linux", "x86_64"): "2.28",
    ("Linux", "aarch64"): "2.28",
    ("Darwin", "arm64"): "14",
    ("Darwin", "x86_64"): "13",
}
WITH_OBSPY = [("Linux", "x86_64"), ("Darwin", "arm64")]

CONDA = "conda env create --file environment.yml && conda activate quakelife && quakelife run"


def numbers(version):
    return [int(each) for each in version.split(".") if each.isdigit()]


def system_fault():
    system, machine = platform.system(), platform.machine()
    if system == "Windows":
        return "quakelife does not run on Windows. Use it within WSL."
    if (system, machine) not in SYSTEMS:
        return f"quakelife needs Linux or macOS on x86-64 or Arm, not {system} on {machine}."
    if system == "Darwin":
        name, version = "macOS", platform.mac_ver()[0]
        if version == "10.16":  # what any later macOS tells a Python that was built for 10
            return None
    else:
        name, (library, version) = "glibc", platform.libc_ver()
        if library != name:
            return "quakelife needs a Linux with glibc. Use a container of Debian, for example."
    if numbers(version) < numbers(SYSTEMS[system, machine]):
        return (
            f"The pinned packages need {name} {SYSTEMS[system, machine]} or later, "
            f"and this is {version}. Use conda:\n  {CONDA}"
        )
    return None


def python_fault():
    kind, version = platform.python_implementation(), ".".join(platform.python_version_tuple()[:2])
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        kind = "free-threaded Python"
    if kind == "CPython" and version in PYTHONS:
        return None
    return (
        f"The pinned packages need Python {PYTHONS[0]} to {PYTHONS[-1]}, "
        f"and {sys.executable} is {kind.replace('CPython', 'Python')} {version}.\n"
        f"Install one of those. If make does not find it, name it:\n"
        f"  make run PYTHON=/path/to/python{PYTHONS[-1]}\n"
        f"Or use conda, which brings its own Python:\n  {CONDA}"
    )


def extras():
    """The extras for the tests. Those of QuakeML skip where ObsPy has no wheel."""
    has_obspy = (platform.system(), platform.machine()) in WITH_OBSPY
    return "dev,quakeml,slurm" if has_obspy else "dev,slurm"


if __name__ == "__main__":
    if sys.argv[1:] == ["--extras"]:
        print(extras())
    else:
        sys.exit(python_fault() or system_fault())
