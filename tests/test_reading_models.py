"""MPS and LP files as their specifications allow, and as other programs write them."""
import pulp
import pytest

from harness import run, solve, write


def card(*fields):
    return " {:<2} {:<8}  {:<8}  {:>12}   {:<8}  {:>12}".format(
        *fields, *[""] * (6 - len(fields))
    ).rstrip()


def fixed(column="Y", rest=None):
    """Minimise 2 X + 3 Y with X + Y >= 4 and X <= 1.5, which is 10.5."""
    return [
        "NAME          TWO",
        "ROWS",
        card("N", "COST"),
        card("G", "NEED"),
        "COLUMNS",
        card("", "X", "COST", "2", "NEED", "1"),
        card("", column, "COST", "3"),
        card("", column if rest is None else rest, "NEED", "1"),
        "RHS",
        card("", "", "NEED", "4"),
        "BOUNDS",
        card("UP", "", "X", "1.5"),
        "ENDATA",
    ]


def numbered(lines, prefix="TWO"):
    return [f"{line:<72}{prefix}{k:05}" for k, line in enumerate(lines)]


def replaced(lines, old, new):
    assert any(old in line for line in lines)
    return [line.replace(old, new) for line in lines]


MPS = {
    "plain": fixed(),
    "blank column name": fixed(rest=""),
    "blank name after one with a space": fixed("MY Y", ""),
    "card numbers": numbered(fixed()),
    "card numbers of digits": numbered(fixed("MY Y"), "000"),
    "card numbers below the header": [
        line if line[0] != " " else number for line, number in zip(fixed(), numbered(fixed()))
    ],
    "dollar comments": ["$ two columns"] + [line + "   $ a remark 1.0" for line in fixed()[1:]],
    "dollar comments beside a space": [
        line + "   $remark" * (line[0] == " ") for line in fixed("MY Y")
    ],
    "dollars in names": replaced(fixed("$Y"), "NEED", "$EED"),
    "block comment": ["/* two", "   columns */"] + fixed(),
    "D exponents": replaced(replaced(fixed(), "   1.5", "15.D-1"), "      4", "0.4d+01"),
    "empty sections": fixed()[:-1] + ["RANGES", "SOS", "QUADOBJ", "ENDATA"],
    "sense of a minimum": ["*SENSE:Minimize"] + fixed(),
    "stated sense over the comment": ["*SENSE:Maximize", "OBJSENSE", "    MIN"] + fixed()[1:],
    "column named like a section": [line.strip() for line in fixed("NAME")],
}


@pytest.mark.parametrize("lines", MPS.values(), ids=MPS.keys())
def test_mps(lines):
    result = solve(write("\n".join(lines) + "\n"), command="mip")
    assert (result["objective"], result["warnings"]) == (10.5, [])


LP = "Minimize\n cost: 2 x + 3 y\nSubject To\n need: x + y >= 4\nBounds\n x <= 1.5\nEnd\n"


@pytest.mark.parametrize(
    "old, new",
    [
        ("Minimize", "/* two\n columns */\nMinimize"),
        ("+ 3 y", "/* + 9 z */ + 3 y"),
        ("Minimize", "\\* two\n columns *\\\nMinimize"),
        ("Minimize", "\\*** two /* columns\nMinimize"),
        ("Subject To", "subject \t to"),
        ("Subject To", "such  that"),
        ("Minimize", "\\* two *\\ by a+b\nMinimize"),
        ("Subject To", "st"),
        ("Subject To", "S.T."),
        ("End", "general\nbinary\nsemi-continuous\nsos\nuser cuts\nlazy constraints\nend"),
    ],
)
def test_lp(old, new):
    assert solve(write(LP.replace(old, new)), command="mip")["objective"] == 10.5


@pytest.mark.parametrize(
    "name", "bin gen st semi sos end min max bound bounds binary general integer".split()
)
@pytest.mark.parametrize(
    "layout",
    [
        "Maximize\n obj: x + 2 {0}\nSubject To\n c: {0} <= 3.5\n d: x <= 1.5\nGenerals\n {0}\n"
        " x\nEnd\n",
        "Maximize\n {0} + x +\n {0}\nSubject To\n {0} + 0 x <= 3.5\n d: x + 0\n {0} <= 1.5\n"
        "Bounds\n {0} free\nGenerals\n x\n {0}\nEnd\n",
        "max\n x + 2\n {0}\nst\n {0}:\n {0} <= 3.5\nbounds\n x <= 1.5\n {0} >= -2\ngen\n x\n"
        " {0} \nbin\nend\n",
    ],
    ids=["listed", "leading", "abbreviated"],
)
def test_a_column_named_like_a_keyword(name, layout):
    assert solve(write(layout.format(name)), command="mip")["objective"] == 7


def test_a_row_named_like_a_section_is_no_column():
    text = "Maximize\n x + y\nSubject To\n bin: x + y <= 10\n x <= 2\nGenerals\n x\nbin\n y\nEnd\n"
    assert solve(write(text), command="mip")["objective"] == 3


def test_a_marker_may_begin_with_a_dollar():
    text = (
        "ROWS\n N o\n L c\nCOLUMNS\n $1 'MARKER' 'INTORG'\n x o -1 c 2\n"
        " $2 'MARKER' 'INTEND'\nRHS\n R c 5\nBOUNDS\n UP B x 9\nENDATA\n"
    )
    assert solve(write(text), command="mip")["objective"] == -2


@pytest.mark.parametrize("form", ["writeMPS", "writeLP"])
def test_what_pulp_writes(form):
    model = pulp.LpProblem("packing", pulp.LpMaximize)
    columns = [pulp.LpVariable(name, 0, 5, "Integer") for name in ("bin", "gen", "st")] + [
        pulp.LpVariable("y", cat="Binary")
    ]
    model += pulp.lpDot([5, 4, 3, 1], columns)
    model += pulp.lpDot([4, 3, 2, 1], columns) <= 11.5
    getattr(model, form)("model")
    result = solve("model", command="mip")
    assert (result["objective"], result["upper_bound"]) == (16, 16)


@pytest.mark.parametrize(
    "text, message",
    [
        (
            LP.replace("End", "SOS\n s1: S1:: x:1 y:2\nEnd"),
            "input:7: the section 'SOS' is not supported",
        ),
        (
            "\n".join(fixed()[:-1] + ["QUADOBJ", " X X 1", "ENDATA"]),
            "input:13: the section QUADOBJ",
        ),
        ("\\ no objective\nst\nbin\nend\n", "input:2: expected Minimize or Maximize"),
        (LP.replace("Bounds", "/* Bounds"), "input:5: this /* is never closed"),
        ("max\n bin\nst\n bin <= 3.5\ngen\nbin\nend\n", "input:6: it is ambiguous whether 'bin'"),
        (LP.replace("+ 3 y", "\\* dear *\\ + 3 y"), "input:2: other solvers take"),
        ("/* objective */\nmax: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve"),
    ],
)
def test_what_cannot_be_read_is_refused(text, message):
    assert message in run("mip", write(text), code=2).stderr
