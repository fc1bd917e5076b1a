"""`netposter batch --shard`, as a job array runs it."""

import subprocess
from pathlib import Path

from conftest import BINARY, command


def write_batch(figures):
    Path("net.csv").write_text("source,target\na,b\nb,c\n")
    Path("figures.toml").write_text("[defaults]\ninput = 'net.csv'\n" + "".join(f"[[figure]]\n{f}\n" for f in figures))


def names(word, log):
    return [line.split()[1].rstrip(":") for line in log.splitlines() if line.startswith(word)]


def test_shards_that_run_at_once_share_out_the_figures_and_remember_them():
    write_batch(f"output = 'out/{number}.json'" for number in range(5))
    for word in ("Wrote", "Skipped"):
        lines = [[BINARY, "batch", "figures.toml", "--shard", f"{number}/3"] for number in (1, 2, 3)]
        runs = [subprocess.Popen(line, stderr=subprocess.PIPE, text=True) for line in lines]
        done = [names(word, run.communicate()[1]) for run in runs]
        assert done == [["out/0.json", "out/1.json"], ["out/2.json", "out/3.json"], ["out/4.json"]]
        assert [run.returncode for run in runs] == [0, 0, 0]


def test_a_fault_fails_only_the_shard_that_has_it():
    write_batch(["output = 'a.json'", "output = 'b.json'\ncolour_by = 'x'", "output = 'a.json'\nseed = 2"])
    runs = [command("batch", "figures.toml", "--shard", f"{number}/4") for number in (1, 2, 3, 4)]
    assert [run.returncode for run in runs] == [0, 2, 2, 0]
    assert "an earlier figure already writes this output" in runs[2].stderr
    assert "0 made, 0 up to date, 0 failed" in runs[3].stderr


def test_shards_count_from_one():
    write_batch(["output = 'a.json'"])
    run = command("batch", "figures.toml", "--shard", "0/2")
    assert (run.returncode, "K from 1 to N" in run.stderr, Path("a.json").exists()) == (2, True, False)
