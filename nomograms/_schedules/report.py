"""What the command says about a schedule that it has solved."""

from collections.abc import Iterator
from heapq import nsmallest

from nomograms._concrete.solving.problem import Problem
from nomograms._schedules.schedule import Schedule

_ROWS_SHOWN = 5


def what_was_read(problem: Problem, schedule: Schedule, units: str) -> Iterator[str]:
    taken = []
    for name, column in schedule.inputs.items():
        unit = column.unit or problem.symbol(name).kind.unit(units).for_programs.text
        named = f"{name} in {unit}" if unit else name
        taken.append(f"{named} from {schedule.header[column.place]!r}")
    sheet = f", on the sheet {schedule.sheet!r}" if schedule.sheet else ""
    yield f"Read {', '.join(taken) or 'no column'}{sheet}."
    if unused := schedule.unused():
        yield f"Not used: {', '.join(map(repr, unused))}."
    # A beam has compressed bars only where it has fsc or Asc.
    if "nc" in problem.inputs and (
        "d" not in problem.inputs or {"fsc", "Asc"} & {*schedule.inputs, *schedule.results}
    ):
        yield (
            "Compressed bars count n times and displace no concrete, as in Luo, except where "
            "nc, displace or fsca is given."
        )


def troubles(schedule: Schedule) -> Iterator[str]:
    for kind, messages in (("warning: ", schedule.warnings), ("", schedule.errors)):
        for row in nsmallest(_ROWS_SHOWN, messages):
            yield f"{kind}row {schedule.row_numbers[row]}: {messages[row]}"
        if len(messages) > _ROWS_SHOWN:
            yield f"{kind}{len(messages) - _ROWS_SHOWN} more: see the status column."
