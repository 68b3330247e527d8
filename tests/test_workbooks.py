"""Workbooks that openpyxl, XlsxWriter, pandas and LibreOffice write."""
import datetime
import struct
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import xlsxwriter

from harness import ROOT, run, solve, write

NODES = [["id", "role"], ["Köln", "source"], ["R&D", "relay"], [7, "destination"]]
LINKS = [["from", "to", "cost"], ["Köln", "R&D", 1.234], ["R&D", 7, 2.5], ["Köln", 7, 4]]
OPTIMUM = pytest.approx(3.734)


def book(change=None, name="book.xlsx", **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if change:
        change(workbook)
    workbook.save(name)
    return name


def book_as_excel_writes(**sheets):
    with xlsxwriter.Workbook("book.xlsx") as workbook:
        for title, rows in sheets.items():
            sheet = workbook.add_worksheet(title)
            for k, row in enumerate(rows):
                sheet.write_row(k, 0, row)
    return "book.xlsx"


LAYOUTS = {
    "two sheets": dict(Links=LINKS, Sites=NODES),
    "one below the other": dict(All=NODES + [[]] + LINKS),
    "side by side": dict(All=[a + [None] + b for a, b in zip(NODES, LINKS)]),
    "titles and margins": dict(
        Cover=[["Links from A to B"], ["Version", 3]], Empty=[], Sites=[[], [None, "Our sites"]]
        + [[None] + row for row in NODES], Links=[[]] * 4 + [[None] * 30 + row for row in LINKS]),
    "a gap before the costs": dict(Sites=NODES, Links=[[a, b, None, c] for a, b, c in LINKS]),
    "a remark beside": dict(Sites=NODES, Links=LINKS[:2] + [LINKS[2] + [None, "ask"]] + LINKS[3:]),
    "a matrix": dict(Sites=NODES, Costs=[[None, "Köln", "R&D", 7], ["Köln", 0, 1.234, 4],
                                         ["R&D", 1.234, 0, 2.5], [7, 4, 2.5, 0]]),
}


@pytest.mark.parametrize("save", [book, book_as_excel_writes])
@pytest.mark.parametrize("sheets", LAYOUTS.values(), ids=LAYOUTS.keys())
def test_layouts(save, sheets):
    result = solve(save(**sheets), "--strict")
    assert result["objective"] == OPTIMUM
    assert [arc["to"] for arc in result["tree"]] == ["R&D", "7"]


def test_pandas_with_its_index():
    with pd.ExcelWriter("book.xlsx") as writer:
        for title, rows in [("nodes", NODES), ("links", LINKS)]:
            pd.DataFrame(rows[1:], columns=rows[0]).to_excel(writer, sheet_name=title)
    assert solve("book.xlsx", "--strict")["objective"] == OPTIMUM


def test_libreoffice_with_formulas_and_percentages():
    sample = ROOT / "tests/samples/problem/libreoffice.xlsx"
    assert solve(sample, "--strict")["objective"] == 300
    assert solve(sample, "--strict", "--min-reliability", 0.9)["objective"] == 400


def test_a_workbook_as_the_second_table():
    links = write("from,to,cost\nKöln,R&D,1.25\nR&D,7,2.5\n")
    assert solve(links, "--nodes", book(Sites=NODES), "--strict")["objective"] == 3.75


def test_a_number_is_never_in_doubt_but_text_is():
    assert solve(book(A=[LINKS[0], ["a", "b", 1.201], ["b", "c", 950]]), "--strict")["objective"] \
        == 951.201
    [warning] = solve(book(A=[LINKS[0], ["a", "b", "1.200"], ["b", "c", 950]]))["warnings"]
    assert warning.startswith("book.xlsx[A]:2: ") and "--decimal-mark" in warning


def test_a_percentage_counts_once():
    def as_percent(workbook):
        workbook["A"]["C2"].number_format = "0.0%"
    name = book(as_percent, A=[["from", "to", "reliability (%)"], ["a", "b", 0.95]])
    assert solve(name, "--min-reliability", 0.95)["status"] == "optimal"
    assert solve(name, "--min-reliability", 0.96)["status"] == "infeasible"


def test_the_units_of_formats_count():
    def formatted(*codes):
        def change(workbook):
            for row, code in enumerate(codes, 2):
                workbook["A"].cell(row, 3).number_format = code
        return book(change, A=[LINKS[0], ["a", "b", 2], ["b", "c", 900]])
    assert solve(formatted('0.0 "km"', r"0\ \m"), "--strict")["objective"] == 2.9
    assert solve(formatted('"$"#,##0_);("$"#,##0)', '"$"0'), "--strict")["objective"] == 902
    assert "cannot be converted" in run("solve", formatted('"$"0', "0 [$€-407]"), code=2).stderr


def strike_out(workbook):
    workbook["A"]["A3"].font = openpyxl.styles.Font(strike=True)


@pytest.mark.parametrize("change, sheets, word", [
    (strike_out, dict(A=LINKS), "[A]:3: a cell is struck out"),
    (None, dict(A=LINKS, Wanted=[["Terminal"], ["Köln"], [7]]), "[Wanted]:1: skipped"),
    (None, dict(A=[["Source", "R&D"], [], *LINKS]), "'Source' above the header"),
    (None, dict(A=[["Max hops", 1], [], *LINKS]), "'Max hops' above the header"),
])
def test_what_a_planner_means_beside_the_table_gets_a_warning(change, sheets, word):
    [warning] = solve(book(change, **sheets))["warnings"]
    assert word in warning


def test_merged_cells_share_their_value():
    name = book(lambda workbook: workbook["A"].merge_cells("A2:A3"),
                A=[LINKS[0], ["a", "b", 1], [None, "c", 2]])
    assert solve(name, "--strict")["objective"] == 3


def test_sheets_are_chosen_by_name():
    name = book(Old=LINKS, New=[LINKS[0], ["a", "b", 9]])
    assert "book.xlsx[New]:1: a second table" in run("solve", name, code=2).stderr
    assert solve(name, "--sheets", "new", "--strict")["objective"] == 9
    assert "there are 'Old', 'New'" in run("solve", name, "--sheets", "Next", code=2).stderr


def test_a_skipped_table_gets_a_warning():
    def hide(workbook):
        workbook["Sites"].sheet_state = "hidden"
    name = book(hide, Links=LINKS, Sites=NODES)
    [warning] = solve(name)["warnings"]
    assert "hidden" in warning
    assert solve(name, "--sheets", "Links,Sites", "--strict")["objective"] == OPTIMUM

    name = book(Sites=[["id", "x", "y"], ["a", 0, 0], ["b", 3, 4], ["c", 6, 8]],
                Cables=[["hier", "dort", "cost"], ["a", "b", 1], ["b", "c", 1]])
    [warning] = solve(name)["warnings"]
    assert warning.startswith("book.xlsx[Cables]:1: skipped")
    assert solve(name, "--link-field", "from=hier,to=dort", "--strict")["objective"] == 2


@pytest.mark.parametrize("save", [book, book_as_excel_writes])
def test_a_formula_that_was_never_calculated_is_no_zero(save):
    done = run("solve", save(A=LINKS + [["Köln", 7, "=C2*2"]]), code=2)
    assert "book.xlsx[A]:5: the cost must be a finite number, not '=C2*2'" in done.stderr
    assert "no saved value" in done.stderr


@pytest.mark.parametrize("cell", [datetime.date(2024, 5, 1), datetime.time(0, 5), "#DIV/0!", -1])
def test_what_is_no_cost_is_named_with_its_row(cell):
    name = book(A=[["cost", "from", "to"], [1, "a", "b"], [cell, "b", "c"]])
    assert "book.xlsx[A]:3: " in run("solve", name, code=2).stderr


def rewritten(change):
    with zipfile.ZipFile(book(A=LINKS)) as old, zipfile.ZipFile("new.xlsx", "w") as new:
        for member in old.namelist():
            new.writestr(member, (change if "sheet1" in member else bytes)(old.read(member)))
    return Path("new.xlsx")


def test_damage_and_bombs_are_refused():
    def error_in(content):
        Path("bad.xlsx").write_bytes(content)
        return run("solve", "bad.xlsx", code=2).stderr

    whole = rewritten(bytes).read_bytes()
    assert "cut short" in error_in(whole[:-40])
    assert "is damaged" in error_in(whole.replace(b"<v>2.5</v>", b"<v>1.5</v>"))
    size = struct.pack("<I", len(zipfile.ZipFile("new.xlsx").read("xl/worksheets/sheet1.xml")))
    assert "limit of 512 MB" in error_in(whole.replace(size * 2, size + struct.pack("<I", 2**31)))
    assert "DOCTYPE" in error_in(rewritten(lambda xml: b"<!DOCTYPE a []>" + xml).read_bytes())
    with zipfile.ZipFile("other.zip", "w") as other:
        other.writestr("links.csv", "from,to\na,b\n")
    assert "no .xlsx workbook" in error_in(Path("other.zip").read_bytes())
