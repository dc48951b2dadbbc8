"""lint.py BUILD [--all]: clang-format, Clang with libc++, and clang-tidy on the files that differ from HEAD, or on all.

Nearly all of the time goes into the standard and Qt headers, so the files of a folder are checked as one translation
unit. Their private names must therefore differ.
"""
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

os.chdir(Path(__file__).resolve().parents[1])
BUILD = Path(sys.argv[1])
COMMANDS = {Path(entry["file"]).resolve(): entry["command"]
            for entry in json.loads((BUILD / "compile_commands.json").read_text())}
# The example and the fuzzer are not part of this build.
COMMON = [f"-I{Path.cwd()}", f"-I{Path.cwd()}/core/api/include", '-DCHARTROOM_READER="grammar"',
          "-Wno-unknown-warning-option", "-Qunused-arguments"]


def git(*arguments):
    return subprocess.run(["git", *arguments], capture_output=True, text=True, check=True).stdout.splitlines()


def unit(file):
    """The folders of tests are small, so those of core go together, and so do those of ui."""
    return Path(*file.parts[:2]) if file.parts[:2] in (("tests", "core"), ("tests", "ui")) else file.parent


def passes(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def together(sources):
    return [*COMMON, *(f"-include{source.resolve()}" for source in sources[1:])]


def compiles(sources):
    """With the standard library of macOS, and with iterators that are classes, as they are under MSVC."""
    flags = shlex.split(COMMANDS.get(sources[0].resolve(), "c++ -std=c++20 -o").partition(" -o")[0])[1:]
    return passes("clang++-19", *flags, "-fsyntax-only", "-Werror", "-stdlib=libc++",
                  "-D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY", "-D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW",
                  "-DBOOST_NO_CXX98_FUNCTION_BASE",  # Boost 1.74 is older than this libc++
                  *together(sources), sources[0])


def tidy(sources):
    # Shadowing and deprecation are left to the compilers: the second fires inside libstdc++ 12.
    extra = ["-Wno-shadow", "-Wno-deprecated-declarations", *together(sources)]
    return passes("clang-tidy-19", "-p", BUILD, "--quiet", "--checks=-bugprone-suspicious-include", sources[0],
                  *(f"--extra-arg={argument}" for argument in extra))


if "--all" in sys.argv:
    files = [file for folder in ("app", "core", "ui", "tests", "packaging") for file in Path(folder).rglob("*")]
else:
    files = map(Path, git("diff", "--name-only", "--diff-filter=d", "HEAD") + git("ls-files", "-o", "--exclude-standard"))
files = sorted(file for file in files if file.suffix in (".h", ".cpp"))
sources = {file.with_suffix(".cpp") for file in files if file.with_suffix(".cpp").exists()}
units = [list(group) for _, group in groupby(sorted(sources, key=lambda file: (unit(file), file)), unit)]
units.sort(key=len, reverse=True)  # so that no core is left alone with a large one

clean = not files or passes("clang-format-19", "--dry-run", "-Werror", *files)
with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = [pool.submit(check, sources) for check in (tidy, compiles) for sources in units]
    clean = all([result.result() for result in results]) and clean
print(f"Lint is {'clean' if clean else 'NOT clean'}: {len(files)} files.")
sys.exit(0 if clean else 1)
