"""Runs netposter and its peers side by side, and prints the results as Markdown."""

import argparse
import shlex
import sys
import tempfile
from collections import Counter
from pathlib import Path

from harness import machine, product
from harness.bench import Bench, PeerSet
from harness.inputs import Inputs
from harness.peers import Peers
from harness.process import CACHE, Failed, Missing, note
from harness.report import Report, Row, Verdict, print_table
from suites import SUITES


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:17}{suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"suites:\n{listing}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help="the suites to run (default: all)")
    add("--binary", type=Path, metavar="FILE", help="measure this netposter, and build none")
    add("--baseline", type=Path, metavar="FILE", help="an earlier netposter, for the baseline suites")
    add("--inputs", type=Path, metavar="DIR", help="take synthetic inputs from here, where their names match")
    add(
        "--quick",
        dest="peers",
        action="store_const",
        const=PeerSet.FOR_TARGETS,
        help="only the peers that targets need",
    )
    add("--no-peers", dest="peers", action="store_const", const=PeerSet.NONE, help="only netposter")
    add("--runs", type=int, default=3, metavar="N", help="take the best of N for short jobs (default: 3)")
    add("--limit", type=int, default=900, metavar="SECONDS", help="stop any program after this long (default: 900)")
    add("--smoke", action="store_true", help="try the harness on tiny inputs, and judge nothing")
    parser.set_defaults(peers=PeerSet.ALL)
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.suites if name not in SUITES]:
        parser.error(f"no suite is named {unknown[0]}; choose from {', '.join(SUITES)}")
    if arguments.inputs and not arguments.inputs.is_dir():
        parser.error(f"{arguments.inputs} is not a folder")
    if arguments.binary and not arguments.binary.is_file():
        parser.error(f"{arguments.binary} is not a file")
    if min(arguments.runs, arguments.limit) < 1:
        parser.error("--runs and --limit must be at least 1")
    return arguments


def run_suite(name: str, bench: Bench) -> list[Row]:
    """Prints the suite's figures, and returns its targets."""
    note(name)
    try:
        SUITES[name](bench)
    except Missing as reason:
        bench.report.no_result(str(reason), Verdict.NOT_MEASURED)
    except Failed as reason:
        bench.report.no_result(str(reason), Verdict.FAILED)
    print(f"## {name}\n\n{SUITES[name].__doc__}\n")
    bench.report.print_figures()
    print_table(bench.report.targets)
    return [{"Suite": name, **target} for target in bench.report.targets]


def run_suites(arguments: argparse.Namespace, binary: Path, scratch: Path) -> list[Row]:
    ours = product.Product(binary, scratch, arguments.runs, arguments.limit)
    peers, inputs = Peers(scratch, arguments.limit), Inputs(arguments.inputs, arguments.smoke)
    baseline = arguments.baseline.resolve() if arguments.baseline else None

    def bench() -> Bench:
        return Bench(ours, peers, inputs, arguments.peers, Report(judged=not arguments.smoke), baseline)

    return [target for name in arguments.suites or SUITES for target in run_suite(name, bench())]


def main() -> int:
    arguments = parse_arguments()
    try:
        binary = arguments.binary.resolve() if arguments.binary else product.build()
    except (Missing, Failed) as reason:
        note(f"error: {reason}")
        return 1
    print(f"# Benchmarks\n\n`python3 {shlex.join(sys.argv)}`\n\n{machine.describe(binary)}\n")
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        targets = run_suites(arguments, binary, Path(scratch))

    verdicts = Counter(target["Result"] for target in targets)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
    print(f"## Targets\n\n{tally or 'These suites have none'}.\n")
    print_table([target for target in targets if target["Result"] not in (Verdict.PASS, Verdict.NOT_JUDGED)])
    return 1 if verdicts[Verdict.MISS] or verdicts[Verdict.FAILED] else 0


if __name__ == "__main__":
    sys.exit(main())
