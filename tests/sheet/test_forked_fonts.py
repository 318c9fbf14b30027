"""Workers that are forked must not read a font through their parent's open file."""

import multiprocessing

import pytest

from nomograms._sheet import fonts
from nomograms._sheet.typeset import line


def _open_fonts():
    return fonts.face.cache_info().currsize


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork here")
def test_a_forked_worker_opens_its_own_fonts():
    fonts.face(line("beam", 10).runs[0].font)
    assert _open_fonts() > 0
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(_open_fonts) == 0
