"""run.py BIN SHARED [PART...]: Chartroom's speed, as ratios measured in one run. docs/limits.md has the method."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BIN, SHARED = Path(sys.argv[1]), Path(sys.argv[2])
LARGE, PEERS = SHARED / "data" / "large", SHARED / "peers"
SAMPLES = Path(__file__).resolve().parents[2] / "grammars"
FOLDER = tempfile.TemporaryDirectory()


def file(name, text):
    path = Path(FOLDER.name) / name
    path.write_text(text)
    return path


def measure(*command, rounds=5):
    """The least wall-clock seconds of a whole process, and its peak in MB."""
    times, peak = [], Path(FOLDER.name) / "peak"
    for _ in range(rounds):
        began = time.perf_counter()
        done = subprocess.run(["time", "-q", "-f", "%M", "-o", peak, *command], stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, text=True, errors="replace")
        times.append(time.perf_counter() - began)
        if done.returncode not in (0, 1):  # 1: some sentence has no parse
            sys.exit(f"{command} ended with {done.returncode}: {done.stderr}")
    return min(times), int(peak.read_text()) / 1024


def parse(grammar, suite, *options, rounds=5):
    return measure(BIN / "chartroom-cli", "parse", grammar, "--json", "--file", suite, *options, rounds=rounds)


def row(work, figure, target=None, met=None):
    print(f"{work:<34} {figure}" + (f"  [{target}: {'met' if met else 'MISSED'}]" if target else ""), flush=True)


def peers():
    if not LARGE.is_dir():
        return row("ATIS, CommandTalk, Alvey", f"skipped: no {LARGE}")
    for grammar, peer, options, target in [("atis.cfg", "marpa_time", [], 20), ("commandtalk.cfg", "marpa_time", [], 50),
                                           ("alvey.fcfg", "nltk_time", ["20"], 50)]:
        inputs = LARGE / grammar, LARGE / f"{Path(grammar).stem}_sentences.txt"
        # In turns, so that a busy moment of the machine slows both.
        turns = [(measure(PEERS / peer, *inputs, *options, rounds=1)[0], *parse(*inputs, rounds=1))
                 for _ in range(5)]
        theirs, ours, peak = map(min, zip(*turns))
        row(f"{grammar} against {peer}", f"{ours:.3f} s : {theirs:.2f} s = {theirs / ours:.0f} times faster",
            f"{target} times", theirs / ours >= target)
        row("  peak memory", f"{peak:.0f} MB", "under 150", peak < 150)


def growth():
    def tenfold(work, run, small, most, memory=False):
        (time1, peak1), (time2, peak2) = run(small), run(10 * small)
        row(work, f"{time1:.3f} s to {time2:.3f} s = x{time2 / time1:.1f}; {peak1:.0f} MB to {peak2:.0f} MB",
            f"x{most}", time2 / time1 <= most and (not memory or peak2 / peak1 <= most))

    tenfold("PP attachment, 100 to 1,000 words", lambda words: parse(
        SAMPLES / "pp-attachment.grammar", file("s", "I saw the man" + " in the park" * ((words - 4) // 3)), rounds=2),
        100, 1000)
    tenfold("list, 1,000 to 10,000 words", lambda words: parse(
        file("list.cfg", "L -> L 'a' | 'a'\n"), file("s", "a " * words)), 1000, 10, memory=True)
    tenfold("lexicon, 50,000 to 500,000 words", lambda words: parse(
        file("lexicon.cfg", "S -> N N\n" + "".join(f"N -> 'w{word}'\n" for word in range(words))), file("s", "w1 w2")),
        50_000, 12)  # linear, with a fifth to spare for cache misses


def deduction():
    rules = "s --> s, s.\ns --> [a].\n"
    for words in (10, 25, 50, 100):
        ours, _ = parse(file("ours.pl", rules), file("s", "a " * words))
        goal = f"(phrase(s, [{','.join('a' * words)}]) -> halt ; halt(2))"
        theirs, _ = measure("swipl", "-q", "-g", goal, file("theirs.pl", ":- table s//0.\n" + rules))
        row(f"DCG at {words} words against SWI", f"{ours:.3f} s : {theirs:.3f} s = {theirs / ours:.1f} times faster",
            "1 time", ours <= theirs)


def inside():
    def figures(*arguments):
        lines = subprocess.run([BIN / "bench-inside", *arguments], capture_output=True, text=True, check=True).stdout
        return {label: float(figure) for label, figure in (line.split("\t") for line in lines.splitlines())}

    def repair(name, got, errors):
        ratio, cases = got[f"repair ratio {errors}"], got[f"repair cases {errors}"]
        row(f"repair of {errors} on {name}", f"x{ratio:.1f} the bottom-up parse ({got[f'repair time {errors}']:.2f} ms, "
            f"median of {cases:.0f}; {got[f'repair stopped {errors}']:.0f} more hit a limit)",
            errors == 1 and "x10", ratio <= 10)

    got = figures()
    for move in ("step", "jump"):
        small, large = got[f"{move} small"], got[f"{move} large"]
        row(f"{move}, {got['edges small']:,.0f} to {got['edges large']:,.0f} edges",
            f"{small:.1f} ms to {large:.1f} ms = x{large / small:.1f}", "x2", large <= 2 * small)
    row("recording", f"x{got['recording']:.1f} a plain parse", "x3", got["recording"] <= 3)
    repair("mellish.grammar", got, 1)
    if LARGE.is_dir():
        got = figures(LARGE / "atis.cfg", LARGE / "atis_sentences.txt")
        for errors in (1, 2):
            repair("ATIS", got, errors)


PARTS = {part.__name__: part for part in (peers, growth, deduction, inside)}
for name in sys.argv[3:] or PARTS:
    PARTS.get(name, lambda: sys.exit(f"the parts are {', '.join(PARTS)}"))()
