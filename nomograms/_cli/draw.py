"""nomograms draw"""

from argparse import ArgumentParser, Namespace

from nomograms._cli import options
from nomograms._support.errors import InputError

EXAMPLES = (
    "nomograms draw beam-neutral-axis n=15 p=1% -o k.pdf",
    "nomograms draw beam-stress-ratio n=9 --units si -o stresses.svg",
    "nomograms draw beam-section b=20..40 d=300..600mm -o job.pdf",
    "nomograms draw beam-depth --paper A1 --tile A4 -o wall.pdf",
)


def configure(parser: ArgumentParser) -> None:
    options.add_chart(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help=".pdf, .svg, .png, .html or .json"
    )
    options.add_common(parser)
    options.add_style(parser)
    parser.add_argument("--blank", action="store_true", help="draw no worked line")
    parser.add_argument("--dpi", type=float, default=200, help="for PNG; 200 by default")
    parser.add_argument(
        "--tile", metavar="PAPER", help="split a large sheet over pages of this size"
    )
    parser.add_argument(
        "--engine",
        choices=("native", "pynomo"),
        default="native",
        help="pynomo needs PyNomo and LaTeX",
    )


def run(arguments: Namespace) -> int:
    chart, values = options.open_chart(arguments.chart, arguments, arguments.values)
    if arguments.blank and values:
        raise InputError(f"--blank draws no line. Leave it out, or leave out {', '.join(values)}.")
    lines = [] if arguments.blank else [values] if values else None
    chart.save(
        arguments.output, lines, dpi=arguments.dpi, tile=arguments.tile, engine=arguments.engine
    )
    if lines:
        print(chart.read(**values))
    print(f"Wrote {arguments.output}")
    return 0
