"""lint.py BUILD [--all]: clang-format and clang-tidy on the files that differ from HEAD, or on all.

Nearly all of clang-tidy's time goes into the standard and Qt headers, so the files of a folder are checked as one
translation unit. Their private names must therefore differ.

clang-tidy compiles what it checks, and here it does so with libc++, where the build has GCC and libstdc++. That finds
what would break on macOS. Its iterators are made classes, as they are under MSVC.
"""
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

os.chdir(Path(__file__).resolve().parents[1])


def git(*arguments):
    return subprocess.run(["git", *arguments], capture_output=True, text=True, check=True).stdout.splitlines()


def unit(file):
    """The folders of tests are small, so those of core go together, and so do those of ui."""
    return Path(*file.parts[:2]) if file.parts[0] == "tests" else file.parent


def tidy(sources):
    # The include path and the last macro serve the example and the fuzzer.
    extra = ["-stdlib=libc++", "-D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY", "-D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW",
             "-Wno-unknown-warning-option", "-Qunused-arguments",
             f"-I{Path.cwd()}/core/api/include", '-DCHARTROOM_READER="grammar"',
             *(f"-include{source.resolve()}" for source in sources[1:])]
    done = subprocess.run(["clang-tidy-19", "-p", sys.argv[1], "--quiet", "--checks=-bugprone-suspicious-include",
                           sources[0], *(f"--extra-arg={argument}" for argument in extra)],
                          capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


if "--all" in sys.argv:
    files = [file for folder in ("app", "core", "ui", "tests", "packaging") for file in Path(folder).rglob("*")]
else:
    files = map(Path, git("diff", "--name-only", "--diff-filter=d", "HEAD") + git("ls-files", "-o", "--exclude-standard"))
files = sorted(file for file in files if file.suffix in (".h", ".cpp"))
sources = {file.with_suffix(".cpp") for file in files if file.with_suffix(".cpp").exists()}
folders = [list(group) for _, group in groupby(sorted(sources, key=lambda file: (unit(file), file)), unit)]

clean = not files or subprocess.run(["clang-format-19", "--dry-run", "-Werror", *files]).returncode == 0
with ThreadPoolExecutor(os.cpu_count()) as pool:
    clean = all(list(pool.map(tidy, folders))) and clean
print(f"Lint is {'clean' if clean else 'NOT clean'}: {len(files)} files.")
sys.exit(0 if clean else 1)
