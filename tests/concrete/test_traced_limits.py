"""The live pages apply every limit of the book, and so each must be traceable."""

import pytest

import nomograms
from nomograms._concrete.catalogue import all_problems, find
from nomograms._concrete.printing import prepare
from nomograms._concrete.solving.live.checks import describe_checks
from nomograms._engine.chart.language import ENGLISH
from nomograms._render.live.routes import condition_tree


@pytest.mark.ci
@pytest.mark.parametrize("problem", list(all_problems()), ids=lambda problem: problem.name)
def test_every_rule_and_verdict_of_a_problem_has_a_tree(problem):
    checks = describe_checks(problem, "book", ENGLISH)["checks"]
    assert checks
    assert [check["message"] for check in checks if check["tree"] is None] == []


def test_every_condition_of_a_plate_has_a_tree():
    charts = [prepare(find(plate["name"]), "book") for plate in nomograms.plates()]
    trees = [condition_tree(chart, condition) for chart in charts for condition in chart.conditions]
    assert trees
