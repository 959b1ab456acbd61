import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plaintext.files import read_rows
from plaintext.spreadsheet import write_csv


@pytest.mark.parametrize("formula", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "  =1", "＝1"])
def test_no_text_opens_as_a_formula(formula):
    assert list(csv.reader([write_csv([[formula]]).removeprefix("\ufeff")])) == [[f"'{formula}"]]


def test_numbers_stay_numbers():
    assert write_csv([[-1, "a;=b", None]]) == '\ufeff-1,"a;=b",""\r\n'


@given(st.lists(st.text("a'=-\",; é", min_size=1).map(str.strip).filter(bool), min_size=1, max_size=4))
def test_what_is_written_is_read_back(cells):
    assert list(read_rows(write_csv([cells]).encode())[0].cells) == cells
