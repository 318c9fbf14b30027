"""nomograms explain"""

from argparse import ArgumentParser, Namespace

from nomograms._books.common import require_pdf_target
from nomograms._books.explain import explanation
from nomograms._cli import options
from nomograms._render.pages import to_pdf
from nomograms._support.files import refuse_overwriting, write_atomically

EXAMPLES = (
    "nomograms explain beam-neutral-axis -o why.pdf",
    "nomograms explain beam-stress-ratio n=9 fc=60 fs=1400 -o why.pdf",
)


def configure(parser: ArgumentParser) -> None:
    options.add_chart(parser)
    parser.add_argument("-o", "--output", required=True, metavar="FILE.pdf")
    options.add_common(parser)
    options.add_style(parser)


def run(arguments: Namespace) -> int:
    require_pdf_target(arguments.output, "an explanation")
    refuse_overwriting(arguments.chart, arguments.output)
    chart, values = options.open_chart(arguments.chart, arguments, arguments.values)
    pages = explanation(chart._sheet(values), chart._source, arguments.lang)
    write_atomically(arguments.output, to_pdf(pages))
    print(f"Wrote {arguments.output}")
    return 0
