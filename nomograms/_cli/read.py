"""nomograms read"""

from argparse import ArgumentParser, Namespace

from nomograms._cli import options

EXAMPLES = (
    "nomograms read beam-neutral-axis n=15 p=1.2%",
    "nomograms read beam-stress-ratio fs=140 k=0.4 --units si --json",
)


def configure(parser: ArgumentParser) -> None:
    options.add_chart(parser)
    options.add_json(parser)
    options.add_common(parser)
    options.add_style(parser)


def run(arguments: Namespace) -> int:
    chart, values = options.open_chart(arguments.chart, arguments, arguments.values)
    answer = chart.read(**values)
    if arguments.json:
        options.print_json(answer.as_dict())
    else:
        print(answer)
    return 0
